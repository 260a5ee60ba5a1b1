// The host keeps the quotas (src/quotas/keeper.ts), and is asked about classes of people.

export declare function beginQuotas(round: i32): void;
export declare function allows(kind: i32): bool;
export declare function takeSeat(kind: i32): void;
export declare function isWanted(kind: i32): bool;
export declare function haste(): f64;
