// A record is kept beside the problem that it leads to, so it need not repeat a network that the two share.
import type { Network } from '../../schemas/network.js';
import type { Problem } from '../../schemas/problem.js';
import type { CampaignRecord } from '../../schemas/record.js';

export type PackedRecord = Omit<CampaignRecord, 'start'> & {
  start: Omit<Problem, 'network'> & { network: Partial<Network> };
};

export function packRecord(record: CampaignRecord, { network: beside }: Problem): PackedRecord {
  const { nodes, edges } = record.start.network;
  const network = {
    ...(nodes !== beside.nodes && { nodes }),
    ...(edges !== beside.edges && { edges }),
  };
  return { ...record, start: { ...record.start, network } };
}

export function unpackRecord(packed: PackedRecord, { network: beside }: Problem): CampaignRecord {
  return { ...packed, start: { ...packed.start, network: { ...beside, ...packed.start.network } } };
}
