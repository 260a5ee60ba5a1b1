// What a report asks of a worker.
import { checkReport } from './check.js';
import { renderComparison } from './comparison.js';
import { renderPage } from './page.js';
import { renderReview } from './review.js';

export const REPORT_TASKS = { checkReport, renderPage, renderComparison, renderReview };
