import { settle, type Settled } from '../src/common/errors.js';
import { checkReport, type Checkable } from '../src/report/check.js';
import { renderComparison } from '../src/report/comparison.js';
import { renderPage } from '../src/report/page.js';
import type { ComparisonContent, Content } from '../src/report/parts/content.js';

type Input = { check: Checkable } | { render: Content } | { compare: ComparisonContent };

export default function report({ input }: { input: Input }): Promise<Settled<unknown>> {
  return settle(() => {
    if ('check' in input) return checkReport(input.check);
    return 'render' in input ? renderPage(input.render) : renderComparison(input.compare);
  });
}
