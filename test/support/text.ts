/** A file that is written in pieces. */
export const whole = (pieces) => [...pieces].join('');
