import { settle, type Settled } from '../src/common/messages/errors.js';
import { checkReport, type Checkable } from '../src/present/report/html/check.js';
import { renderComparison } from '../src/present/report/html/comparison.js';
import { renderPage } from '../src/present/report/html/page.js';
import type { ComparisonContent, Content } from '../src/present/report/html/parts/content.js';

type Input = { check: Checkable } | { render: Content } | { compare: ComparisonContent };

export default function report({ input }: { input: Input }): Promise<Settled<unknown>> {
  return settle(() => {
    if ('check' in input) return checkReport(input.check);
    return 'render' in input ? renderPage(input.render) : renderComparison(input.compare);
  });
}
