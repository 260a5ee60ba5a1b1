import type { Field, Reader } from '../common/messages/reader.js';
import { optionInWords } from './options.js';

const FIELDS: Record<Field, string> = {
  rounds: 'the number of rounds',
  invitesPerRound: 'the number of seats in a round',
  attendance: 'the chance that an invitee comes',
};

/** Someone who uses the page or reads a report, and has no use for the API's names. */
export const STAFF_READER: Reader = {
  isStaff: true,
  field: (field) => FIELDS[field],
  option: optionInWords,
};
