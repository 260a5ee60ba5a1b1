import type { Explanation, InvitationRequest } from '../../../schemas/invitation.js';
import { quote, refusal } from '../../common/messages/errors.js';
import type { Model } from '../model/model.js';
import type { Numbering } from '../model/numbering.js';

type Exclusion = Exclude<Explanation['status'], 'invited' | 'available' | 'quota'>;

const EXCLUSIONS: Record<Exclusion, string> = {
  attended: 'has already attended',
  ineligible: 'is not eligible',
  invitationLimit: 'has been invited maxInvitesPerPerson times',
  unavailable: 'is also listed as unavailable',
};

/** The staff's wishes for this round, checked against each other and the standing rules. */
export class Wishes {
  readonly included: number[];
  readonly unavailable: Set<number>;
  private readonly attendees: Set<number>;

  constructor(
    { include = [], unavailable = [], invitesPerRound }: InvitationRequest,
    private readonly model: Model,
    private readonly numbering: Numbering,
  ) {
    this.attendees = new Set(model.pastAttendees);
    this.unavailable = new Set(
      unavailable.map((id, at) => numbering.find(id, 'invalid_invitation', `/unavailable/${at}`)),
    );
    this.included = numbering.findAll(include, 'invalid_invitation', '/include');
    if (include.length > invitesPerRound) {
      const detail = `${include.length} people are included, but invitesPerRound is ${invitesPerRound}.`;
      throw refusal('invalid_invitation', '/include', detail);
    }
    this.included.forEach((person, at) => {
      const rule = this.exclusion(person);
      if (!rule) return;
      throw refusal(
        'invalid_invitation',
        `/include/${at}`,
        `${quote(include[at])} ${EXCLUSIONS[rule]}.`,
      );
    });
  }

  exclusion(person: number): Exclusion | undefined {
    if (this.attendees.has(person)) return 'attended';
    if (this.numbering.people[person].eligible === false) return 'ineligible';
    if (this.model.invitesLeft[person] === 0) return 'invitationLimit';
    return this.unavailable.has(person) ? 'unavailable' : undefined;
  }
}
