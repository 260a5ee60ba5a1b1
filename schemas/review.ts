import Type, { type Static } from 'typebox';
import { closed, label, oneOf, PersonId, Warnings } from './common.js';
import { LeftOut } from './invitation.js';
import { Outlook } from './outcome.js';
import { StopReason } from './plan.js';
import { History, Interval, Model, problemFields } from './problem.js';

const count = (description: string): Type.TInteger =>
  Type.Integer({ minimum: 0, maximum: 1e9, description });

export const SurveyAnswer = closed(
  { id: PersonId, heard: Type.Boolean({ description: 'Whether they say that they heard.' }) },
  { title: 'SurveyAnswer', description: 'What one person said in a follow-up survey.' },
);
export type SurveyAnswer = Static<typeof SurveyAnswer>;

export const ReviewRequest = closed(
  {
    ...problemFields,
    history: { ...History, description: 'The rounds held so far, in order. At least one.' },
    heard: Type.Optional(
      Type.Array(SurveyAnswer, {
        description:
          "A follow-up survey. Leave out whoever did not answer. Attendees' answers are not used.",
      }),
    ),
    afterSteps: Type.Optional(
      count(
        'The steps from the first round to the survey. By default those of the rounds held, or totalSteps once all are held.',
      ),
    ),
  },
  {
    title: 'ReviewRequest',
    description:
      'A problem, what happened, and perhaps who says that they heard. Do not send a survey with ranges that it has already narrowed, or it counts twice. Its answers are never logged or quoted in an error, and a job holds them only until it ends.',
  },
);
export type ReviewRequest = Static<typeof ReviewRequest>;

const turnoutFields = {
  invited: count('People who were invited, once or more.'),
  attended: count('People who came, invited or not.'),
};

const surveyFields = {
  asked: count('People who answered the survey, attendees aside.'),
  heard: Type.Optional(
    count(
      'Those of them who heard. It is left out if fewer than five answered or all agree, and wherever subtracting counts would reveal such a set. That protects one review: two reviews of nearly the same answers can be subtracted from each other.',
    ),
  ),
};

export const Turnout = closed(
  {
    ...turnoutFields,
    walkIns: count('People who came and were never invited.'),
    invitations: count(
      "The invitations that next time's attendance rests on: all but those to people with an attendance of their own.",
    ),
    takenUp: count('Those of the invitations that were taken up.'),
  },
  { title: 'Turnout', description: 'Who came, as counted.' },
);
export type Turnout = Static<typeof Turnout>;

export const GroupReview = closed(
  {
    label: label('The label that the group is a value of.'),
    value: label('The value that makes the group.'),
    people: count('Everyone in the group.'),
    ...turnoutFields,
    ...surveyFields,
    asked: Type.Optional(surveyFields.asked),
  },
  { title: 'GroupReview', description: 'What was counted in one group.' },
);
export type GroupReview = Static<typeof GroupReview>;

export const Review = closed(
  {
    seed: Type.Integer({ format: 'int64' }),
    turnout: Turnout,
    survey: Type.Optional(
      closed(surveyFields, { title: 'SurveyCount', description: 'The whole survey, as counted.' }),
    ),
    groups: Type.Array(GroupReview, { description: 'Empty unless people have labels.' }),
    afterSteps: Type.Optional(
      count('When the figures are for. It is left out if the cascade runs until nothing changes.'),
    ),
    outlook: {
      ...Outlook,
      description: 'The spread from those who came, at afterSteps, within the ranges of model.',
    },
    outlookBefore: Type.Optional({
      ...Outlook,
      description: "The same within the problem's own ranges, if the survey has narrowed them.",
    }),
    leftOut: LeftOut,
    model: {
      ...Model,
      description:
        "The problem's, with what was learnt. It can be planned with as it is. Attendance is the 95% Wilson interval of takenUp over invitations, and is the only range that can widen.",
    },
    fit: Type.Optional(
      oneOf(['consistent', 'poor'], {
        description:
          'With heard. If poor, nothing in the ranges describes the answers, and only attendance has changed.',
      }),
    ),
    elsewhere: Type.Optional({
      ...Interval,
      description: 'With heard: the chance that someone whom the cascade missed says yes.',
    }),
    stopReason: StopReason,
    warnings: Warnings,
  },
  { title: 'Review', description: 'How a campaign went, and the ranges for next time.' },
);
export type Review = Static<typeof Review>;
