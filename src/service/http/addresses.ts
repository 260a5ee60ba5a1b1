import { BlockList, isIP } from 'node:net';
import { SettingsError } from '../../common/settings.js';

const NAMED_RANGES = new Map([
  ['loopback', ['127.0.0.0/8', '::1']],
  ['private', ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', 'fc00::/7']],
]);

function family(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 6 ? 'ipv6' : 'ipv4';
}

/**
 * The address in a hop of `X-Forwarded-For`. Some gateways add the caller's port, as in `192.0.2.1:5678`
 * or `[2001:db8::1]:5678`, and it changes with each connection.
 */
export function withoutPort(hop: string): string {
  if (isIP(hop)) return hop;
  return /^\[(.+)\](?::\d+)?$/.exec(hop)?.[1] ?? hop.replace(/:\d+$/, '');
}

/** Returns a function that says whether an address is in a list, which is written as `TRUST_PROXY` is. */
export function addressMatcher(list = ''): (hop: string | undefined) => boolean {
  const ranges = new BlockList();
  const entries = list === '' ? [] : list.split(',').map((entry) => entry.trim());
  for (const range of entries.flatMap((entry) => NAMED_RANGES.get(entry) ?? entry)) {
    const [, address = '', bits] = /^([^/]+)(?:\/(\d+))?$/.exec(range) ?? [];
    try {
      if (bits === undefined) ranges.addAddress(address, family(address));
      else ranges.addSubnet(address, Number(bits), family(address));
    } catch {
      throw new SettingsError(
        'TRUST_PROXY must list addresses, ranges such as 10.0.0.0/8, "loopback" or "private".',
      );
    }
  }
  return (hop = '') => {
    const address = withoutPort(hop);
    return ranges.check(address, family(address));
  };
}

export function isLoopback(host: string): boolean {
  return host === 'localhost' || addressMatcher('loopback')(host);
}
