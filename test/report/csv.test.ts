import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { csvChunks } from '../../src/report/csv.js';
import { RUNS } from '../solve/problems.js';

it('writes any text as csv-stringify would', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a ,;"\r\n\té') }).map((text) => text && `a${text}`);
  fc.assert(
    fc.property(fc.array(fc.array(cell, { minLength: 1 })), (rows) => {
      expect([...csvChunks(['id'], rows)].join('')).toBe(stringify([['id'], ...rows], { quoted_match: /[\r\n]/ }));
    }),
    RUNS(200),
  );
});
