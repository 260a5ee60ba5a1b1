// The host keeps the quotas (src/engine/quotas/keeper.ts), and is asked about classes of people.

export declare function beginQuotas(round: i32, inHope: bool): void;
export declare function isBorneOut(): bool;
/** Says whether a class is REFUSED, ALLOWED or WANTED for the next seat. */
export declare function verdict(kind: i32): i32;
export declare function takeSeat(kind: i32): void;
export declare function haste(): f64;
