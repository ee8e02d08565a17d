/** The frontier's reasoning, on made-up staircases whose every value is known. A table stands in for the solver. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { namedAgenda, stepAgenda } from '../../src/planning/frontier/agenda.js';
import { explore } from '../../src/planning/frontier/explore.js';
import { Staircase } from '../../src/planning/frontier/staircase.js';
import { RunLog } from '../../src/planning/run-log.js';
import { RUNS } from '../solve/problems.js';

/** Rank order admits every third site, and the value falls by `falls[n]` when the nth of them is guaranteed. */
async function explored(falls, { named, slack = () => 0, stopAfter = Number.POSITIVE_INFINITY } = {}) {
  const admitted = falls.map((_, n) => 3 * n + 1);
  const siteCount = 3 * falls.length + 2;
  const truth = (guarantee) => falls.reduce((value, fall, n) => value - (admitted[n] < guarantee ? fall : 0), 100);
  const stairs = new Staircase(admitted);
  const stop = new AbortController();
  const searched = [];
  const levels = {
    async search(guarantee) {
      const assignment = Int8Array.from({ length: siteCount }, (_, site) => (site < guarantee ? 0 : -1));
      const [value, upperBound] = [truth(guarantee), truth(guarantee) + slack(guarantee)];
      stairs.add(stairs.levelOf(guarantee), { assignment, value, upperBound, proven: value === upperBound });
      if (searched.push(guarantee) >= stopAfter) stop.abort();
    },
    async plan(guarantee) {
      const level = stairs.levelOf(guarantee);
      return { guarantee, value: stairs.value(level), bound: stairs.bound(level) };
    },
  };
  const options = { effort: 1, signal: stop.signal };
  const request = { study: { candidates: [] }, options, log: new RunLog(options) };
  const agenda = named ? namedAgenda(stairs, named, false) : stepAgenda(stairs, siteCount);
  const points = [];
  for await (const point of explore(request, levels, agenda)) points.push(point);
  points.sort((a, b) => a.guarantee - b.guarantee);
  return { points, searched, truth, siteCount, warnings: request.log.warnings };
}

const staircases = fc.array(fc.constantFrom(0, 0, 0, 1, 2), { maxLength: 30, size: 'max' });

describe('a frontier', () => {
  it('lists every step, so that each guarantee has the value of the point at or before it', async () => {
    const property = fc.asyncProperty(staircases, async (falls) => {
      const { points, truth, siteCount, warnings } = await explored(falls);
      const guarantees = Array.from({ length: siteCount + 1 }, (_, guarantee) => guarantee);
      const read = (guarantee) => points.findLast((point) => point.guarantee <= guarantee);
      expect(guarantees.map((each) => read(each).value)).toEqual(guarantees.map(truth));
      expect([points.filter(({ value, bound }) => value !== bound), warnings]).toEqual([[], []]);
      expect(points.at(-1).guarantee).toBe(siteCount);
    });
    await fc.assert(property, RUNS(100));
  });

  it('lists both sides of a step, and finds it by halving', async () => {
    const { points, searched } = await explored(Array.from({ length: 64 }, (_, n) => (n === 20 ? 1 : 0)));
    expect(points.map(({ guarantee, value }) => `${guarantee}:${value}`)).toEqual([
      '0:100',
      '61:100',
      '62:99',
      '194:99',
    ]);
    expect(searched.length).toBe(2 + 6);
  });

  it('searches the widest gap first', async () => {
    const { searched } = await explored([1, 0, 0, 0, 0, 0, 9, 0]);
    expect(searched.slice(0, 4)).toEqual([23, 0, 11, 17]);
  });

  it('claims nothing false when searches prove little, or the run is stopped', async () => {
    const property = fc.asyncProperty(staircases, fc.nat(9), fc.nat(20), async (falls, salt, stopAfter) => {
      const slack = (guarantee) => (guarantee * salt) % 3;
      const { points, truth, siteCount, warnings } = await explored(falls, { slack, stopAfter });
      expect(
        points.filter(({ guarantee, value, bound }) => value > truth(guarantee) || bound < truth(guarantee)),
      ).toEqual([]);
      expect(points.every(({ value, bound }) => Number.isFinite(value + bound))).toBe(true);
      const values = new Set(Array.from({ length: siteCount + 1 }, (_, guarantee) => truth(guarantee)));
      if (warnings.length === 0) expect(new Set(points.map(({ value }) => value))).toEqual(values);
    });
    await fc.assert(property, RUNS(100));
  });

  it('plans just the named points, and searches once for those that guarantee the same sites', async () => {
    const { points, searched } = await explored([1, 1, 1], { named: [6, 0, 5, 99, 6] });
    expect(points.map(({ guarantee, value }) => `${guarantee}:${value}`)).toEqual(['0:100', '5:98', '6:98', '99:97']);
    expect(searched).toEqual([99, 5, 0]);
  });
});
