// The host keeps the quotas (src/engine/quotas/keeper.ts), and is asked about classes of people.

export declare function beginQuotas(round: i32): void;
/** REFUSED, ALLOWED or WANTED. */
export declare function verdict(kind: i32): i32;
export declare function takeSeat(kind: i32): void;
export declare function haste(): f64;
