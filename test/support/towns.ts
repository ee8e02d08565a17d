/**
 * A made-up study on one meridian, in which the people can be counted by eye. On its 8 mS/m, Model I reaches about
 * 43 km by day and 15 to 25 km by night, so each town is well inside or outside of every contour.
 */

import { north } from '../explain/support.js';

const town = (km, population) => ({ ...north(km), population });

export const TOWNS = {
  candidates: [
    { id: 'A', call: 'KAAA', channels: '1650', ...north(0) },
    { id: 'B', call: 'KBBB', channels: '1650', ...north(-810) },
    { id: 'C', call: 'KCCC', channels: '1650', ...north(64) },
  ],
  population: [
    town(-5, 1000), // A, day and night
    town(32, 200), // A and C, by day
    town(69, 30_000), // C, day and night
    town(96, 7), // C, by day
    town(-815, 400_000), // B, day and night
    town(-400, 5_000_000), // nobody
  ],
};
