import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { allot, readJson } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { scatter, studyWith } from '../support/studies.js';

const CANDIDATES = 24;

it.each(['count', 'population'])(
  'settles by %s on the same bytes, whatever the seed, the threads and the order of the rows',
  async (objective) => {
    let rank = 0;
    const [header, ...rows] = scatter(3, CANDIDATES, ['C', 'rank'], () => [++rank]).split('\n');
    const shuffled = rows.map((_, i) => rows[(17 * i + 5) % CANDIDATES]);
    const people = { 'people.csv': scatter(4, 300, ['P', 'population'], () => [100]) };
    const settings = {
      rules: { channelsKhz: [1650, 1660, 1680] },
      population: 'people.csv',
      service: { radials: 36 },
    };
    const tables = [];
    for (const [order, seed, threads] of [
      [rows, 1, 1],
      [rows, 2, 2],
      [shuffled, 3, 2],
    ]) {
      const [study, out] = [studyWith([header, ...order].join('\n'), settings, people), folderWith()];
      // A limit on their heaps makes even so small a study use the workers.
      const flags = ['--objective', objective, '--seed', seed, '--threads', threads, '--worker-memory', 512];
      expect((await allot('plan', study, '--out', out, '--settle', ...flags)).status).toBe(0);
      expect(readJson(out, 'summary.json')).toMatchObject({ settled: true, settledThroughRank: CANDIDATES });
      tables.push(readFileSync(join(out, 'allotments.csv'), 'utf8'));
    }
    expect(tables[0]).toContain('night_population');
    expect(tables).toEqual(tables.map(() => tables[0]));
  },
);
