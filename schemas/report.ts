import Type, { type Static } from 'typebox';
import { closed } from './common.js';
import { Comparison, ComparisonRequest } from './comparison.js';
import { ShownPerson } from './import.js';
import { followField, ListRequest } from './list.js';
import { Plan } from './plan.js';
import { Review, ReviewRequest } from './review.js';

export const ReportRequest = closed(
  {
    ...ListRequest.properties,
    plan: Type.Optional(Plan),
    site: Type.Optional(
      Type.String({
        maxLength: 255,
        description:
          'Makes a report that names nobody from another site. An empty string is the site of those who lack the label.',
      }),
    ),
    shown: Type.Optional(
      Type.Array(ShownPerson, {
        description:
          "An import's shown, to print beside the codes. It is neither stored nor logged.",
      }),
    ),
    comparison: Type.Optional(Comparison),
    scenarios: Type.Optional({
      ...ComparisonRequest.properties.scenarios,
      description: "Ignored: it lets a comparison's request be sent as it is.",
    }),
    review: Type.Optional(Review),
    heard: Type.Optional({
      ...ReviewRequest.properties.heard,
      description: "Ignored, as is afterSteps: they let a review's request be sent as it is.",
    }),
    afterSteps: ReviewRequest.properties.afterSteps,
  },
  {
    title: 'ReportRequest',
    description:
      'A problem, what has happened so far, and its plan, comparison or review exactly as it was returned.',
  },
);
export type ReportRequest = Static<typeof ReportRequest>;

/** It takes unknown fields, since a job's report has always ignored the rest of its query. */
export const ReportQuery = Type.Object({
  follow: followField("Which of a plan's policies to follow. The job's own follow by default."),
});

export const ReportPage = {
  description: 'One printable page, with no scripts and no outside requests.',
  content: { 'text/html': { schema: Type.String() } },
};
