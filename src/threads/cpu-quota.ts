import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

/** The cores that a container's CPU quota pays for, or Infinity. Node 20 does not look. */
export function cpuQuota(cgroup = '/sys/fs/cgroup'): number {
  const read = (file: string): string | undefined => {
    try {
      return readFileSync(join(cgroup, file), 'utf8');
    } catch {
      return undefined;
    }
  };
  // cgroup v2 has both numbers in one file. No quota is "max" there, and -1 in v1.
  const [quota, period] = read('cpu.max')?.split(' ') ?? [
    read('cpu/cpu.cfs_quota_us'),
    read('cpu/cpu.cfs_period_us'),
  ];
  const cores = Number(quota) / Number(period);
  return cores > 0 ? cores : Infinity;
}

/** Rounds down, because a container that overruns its quota is paused whole, probes included. */
export function defaultWorkers(quota = cpuQuota()): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(quota)));
}
