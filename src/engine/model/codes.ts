// Numbers that stand for something else in a model's arrays. The kernel's compiler reads this file too.

/** This stands for no group, no type, no attendance of one's own, or an empty seat. */
export const NONE = -1;
/** A seat whose invitee stayed away holds this, less their number. */
export const STAYED_AWAY = -2;

/** What is known of an arc: nothing, that it exists, `EXISTS + quantile`, or that it does not. */
export const UNOBSERVED = 0;
export const EXISTS = 1;
export const ABSENT = -1;

export const HISTORIES_PER_BATCH = 32;

/**
 * This is added to each share in a fair spread, so that a group beyond reach does not make every
 * plan worthless.
 */
export const SHARE_FLOOR = 0.01;
