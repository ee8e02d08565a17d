import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NONE } from '../../src/solve/problem.js';
import { advanceRankOrder } from '../../src/solve/rank/rank-order.js';
import { Sat } from '../../src/solve/rank/sat.js';
import { Work } from '../../src/solve/work.js';
import {
  everyPlan,
  generator,
  isLegal,
  problemOf,
  RUNS,
  randomProblem,
  rankOrderByBruteForce,
  sitesOf,
  tinyProblems,
} from './problems.js';

const advance = (problem, goal = {}, limit = Infinity, from = { assignment: problem.pins, next: 0 }) =>
  advanceRankOrder(problem, { terms: goal, from, settle: true }, new Work(limit));

describe('the SAT solver', () => {
  it('agrees with a truth table as clauses are added and assumptions change', () => {
    fc.assert(
      fc.property(fc.nat(1e6), (seed) => {
        const random = generator(seed);
        const sat = new Sat(new Work(0));
        const literals = Array.from({ length: 11 }, () => sat.addVariable());
        const some = (count) =>
          [...new Set(Array.from({ length: count }, () => literals[Math.floor(random() * 11)]))].map(
            (literal) => literal + Number(random() < 0.5),
          );
        const holds = (row) => (literal) => ((row >> (literal >> 1)) & 1) !== (literal & 1);
        let rows = Array.from({ length: 2 ** 11 }, (_, row) => row);
        for (let i = 0; i < 70; i++) {
          const [clause, assumptions] = [some(i % 5 === 0 ? 3 : 4), some(3)];
          sat.addClause(clause);
          rows = rows.filter((row) => clause.some(holds(row)));
          const fitting = rows.filter((row) => assumptions.every(holds(row)));
          expect(sat.solve(assumptions, Infinity)).toBe(fitting.length > 0 ? 'yes' : 'no');
          if (fitting.length > 0)
            expect(fitting).toContain(sat.phases.reduce((row, on, v) => row | (Number(on) << v), 0));
        }
      }),
      RUNS(60),
    );
  });

  /** Takes tens of thousands of conflicts, so learned clauses are forgotten several times on the way. */
  it('says unknown, never no, until it has proved that nine pigeons do not fit eight holes', () => {
    const work = new Work(0);
    const sat = new Sat(work);
    const pigeons = Array.from({ length: 9 }, () => Array.from({ length: 9 }, () => sat.addVariable()));
    pigeons.forEach((holes, p) => {
      sat.addClause(holes);
      for (const other of pigeons.slice(0, p))
        for (const h of holes.keys()) sat.addClause([holes[h] ^ 1, other[h] ^ 1]);
    });
    const lastHoleShut = pigeons.map((holes) => holes[8] ^ 1);
    expect(sat.solve(lastHoleShut, work.spent + 1e5)).toBe('unknown');
    expect(sat.solve(lastHoleShut, Infinity)).toBe('no');
    expect(sat.solve([], Infinity)).toBe('yes');
  });
});

describe('rank order', () => {
  it('admits the set, and gives the channels, that brute force does: with pins and replacements too', () => {
    fc.assert(
      fc.property(tinyProblems, fc.boolean(), fc.boolean(), ({ seed, problem }, pinned, stereo) => {
        const random = generator(seed + 5);
        const last = problem.siteCount - 1;
        if (pinned && problem.allowed[last] & 2) problem.pins[last] = 1;
        const earlier = (site) => [...Array(site).keys()].reverse().filter(() => stereo && random() < 0.3);
        const mayReplace = new Map([...problem.allowed.keys()].map((site) => [site, earlier(site)]));
        expect(advance(problem, { mayReplace })).toEqual({
          assignment: rankOrderByBruteForce(problem, mayReplace),
          next: problem.siteCount,
          done: true,
        });
      }),
      RUNS(300),
    );
  });

  it('equals brute force where crowds fill most of the channels', () => {
    for (let seed = 1; seed <= 12; seed++) {
      const problem = randomProblem(seed, 14, 6, [0.85, 0.2, 0.05]);
      expect(advance(problem).assignment).toEqual(rankOrderByBruteForce(problem));
    }
  });

  it('refuses an eleventh site among ten channels at once', () => {
    const crowd = Array.from({ length: 13 }, (_, i) => ({ x: i / 100, y: 0, mask: 1023 }));
    const { assignment, done } = advance(problemOf(crowd, 10, [1, 0, 0]), {}, 1e7);
    expect([done, ...assignment]).toEqual([true, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, NONE, NONE, NONE]);
  });

  it('stops undecided when the work runs out, and goes on to the same answer', () => {
    const problem = randomProblem(3, 150, 10, [0.45, 0.12, 0.03]);
    const whole = advance(problem);
    const part = advance(problem, {}, 1e6);
    expect([part.done, part.next < 150, isLegal(problem, part.assignment)]).toEqual([false, true, true]);
    expect(sitesOf(part.assignment)).toEqual(sitesOf(whole.assignment).filter((site) => site < part.next));
    expect(advance(problem, {}, Infinity, part)).toEqual(whole);
  });

  it('keeps the channels of a start plan that has the same sites', () => {
    const problem = randomProblem(8, 7, 4);
    const lowest = advance(problem).assignment;
    const start = [...everyPlan(problem, sitesOf(lowest))].at(-1);
    expect(start).not.toEqual(lowest);
    expect(advance(problem, { start }).assignment).toEqual(start);
  });
});
