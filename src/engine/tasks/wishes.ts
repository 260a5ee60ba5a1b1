import type { InvitationRequest } from '../../../schemas/invitation.js';
import { refusal } from '../../common/messages/refusal.js';
import type { Exclusion } from '../../common/messages/subject-refusals.js';
import type { FlatModel } from '../model/model.js';
import type { Numbering } from '../model/numbering.js';

/** The staff's wishes for this round, checked against each other and the standing rules. */
export class Wishes {
  readonly included: number[];
  readonly unavailable: Set<number>;
  private readonly attendees: Set<number>;

  constructor(
    { include = [], unavailable = [], invitesPerRound }: InvitationRequest,
    private readonly model: FlatModel,
    private readonly numbering: Numbering,
  ) {
    this.attendees = new Set(model.pastAttendees);
    this.unavailable = new Set(
      unavailable.map((id, at) => numbering.find(id, 'invalid_invitation', `/unavailable/${at}`)),
    );
    this.included = numbering.findAll(include, 'invalid_invitation', '/include');
    if (include.length > invitesPerRound) {
      throw refusal('too_many_included', '/include', {
        count: include.length,
        seats: invitesPerRound,
      });
    }
    this.included.forEach((person, at) => {
      const rule = this.exclusion(person);
      if (rule) throw refusal('cannot_include', `/include/${at}`, { id: include[at], rule });
    });
  }

  exclusion(person: number): Exclusion | undefined {
    if (this.attendees.has(person)) return 'attended';
    if (this.numbering.people[person].eligible === false) return 'ineligible';
    if (this.model.invitesLeft[person] === 0) return 'invitationLimit';
    return this.unavailable.has(person) ? 'unavailable' : undefined;
  }
}
