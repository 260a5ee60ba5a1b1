import type { Policy } from './policy.js';

export interface PolicySubject {
  kind: 'policy';
  policy: Policy;
  /** Whom it invites next, if staff have had a say in that. */
  opening?: number[];
}

/** A way to run the remaining rounds. */
export type Subject =
  | PolicySubject
  | { kind: 'schedule'; rounds: number[][] }
  | { kind: 'degree' | 'random' | 'friend' };

/** The baselines that need no policy. Samples are kept by subject, so each is one object. */
export const SIMPLE_SUBJECTS = {
  degree: { kind: 'degree' },
  random: { kind: 'random' },
  friend: { kind: 'friend' },
} satisfies Record<string, Subject>;

/** The rounds of a schedule, if that is what is to be judged. */
export function writtenIn(judged: { item: Subject }[] | 'midpoint'): number[][] | undefined {
  const subject = judged === 'midpoint' ? undefined : judged[0].item;
  return subject?.kind === 'schedule' ? subject.rounds : undefined;
}
