/** Parsers for values typed on the command line. Each throws InputError. */

export { parseLatitudeDeg, parseLongitudeDeg } from './coordinates/angle.js';
export { parseFrequencyKhz } from './values/frequency.js';
