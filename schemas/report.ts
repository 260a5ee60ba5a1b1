import Type, { type Static } from 'typebox';
import { closed, oneOf } from './common.js';
import { Comparison, ComparisonRequest } from './comparison.js';
import { InvitationRequest } from './invitation.js';
import { Plan } from './plan.js';
import { History, problemFields } from './problem.js';

const follow = Type.Optional(
  oneOf(['sampled', 'bestPure'], {
    description: "Which of a plan's policies the page is about. sampled by default.",
  }),
);

export const ReportRequest = closed(
  {
    ...problemFields,
    history: Type.Optional(History),
    plan: Type.Optional(Plan),
    follow,
    include: InvitationRequest.properties.include,
    unavailable: InvitationRequest.properties.unavailable,
    comparison: Type.Optional(Comparison),
    scenarios: Type.Optional({
      ...ComparisonRequest.properties.scenarios,
      description: "Ignored: it lets a comparison's request be sent as it is.",
    }),
  },
  {
    title: 'ReportRequest',
    description:
      'A problem, what has happened so far, and its plan or its comparison exactly as it was returned.',
  },
);
export type ReportRequest = Static<typeof ReportRequest>;

/** Not closed, since a job's report has always ignored the rest of its query. */
export const ReportQuery = Type.Object({ follow });

export const ReportPage = {
  description: 'One printable page, with no scripts and no outside requests.',
  content: { 'text/html': { schema: Type.String() } },
};
