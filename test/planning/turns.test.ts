import { describe, expect, it } from 'vitest';
import { turns } from '../../src/planning/turns.js';

/** Plays a night on a made-up clock. Each item is done once it has had the seconds that it needs. */
function play(needsS, limitS, once = false, overheadS = 0) {
  const hadS = new Map();
  const taken = [];
  let nowS = 0;
  const stateOf = (item) => (!hadS.has(item) ? 'new' : hadS.get(item) >= needsS[item] ? 'done' : 'open');
  for (const { item, timeLimitS } of turns(Object.keys(needsS), {
    stateOf,
    remainingS: () => limitS - nowS,
    overheadS: () => overheadS,
    once,
  })) {
    const usedS = Math.min(timeLimitS ?? Infinity, needsS[item] - (hadS.get(item) ?? 0));
    hadS.set(item, (hadS.get(item) ?? 0) + usedS);
    nowS += usedS;
    taken.push({ item, endS: nowS });
  }
  return { taken, hadS, nowS };
}

describe('the turns of a batch', () => {
  it('give all a plan early, finish what can be, and share the rest of the night evenly', () => {
    const { taken, hadS, nowS } = play({ hard: Infinity, easy: 2, harder: Infinity, middling: 300 }, 28_800);
    expect(taken.slice(0, 4).map(({ item }) => item)).toEqual(['hard', 'easy', 'harder', 'middling']);
    expect(taken[3].endS).toBeLessThan(20);
    expect([hadS.get('easy'), hadS.get('middling')]).toEqual([2, 300]);
    expect(hadS.get('hard')).toBeCloseTo(hadS.get('harder'), 1);
    expect(28_800 - nowS).toBeGreaterThanOrEqual(0);
    expect(28_800 - nowS).toBeLessThan(3);
  });

  it('give each a first turn when no time is left, and no second', () => {
    expect(play({ a: 9, b: 9 }, -1).taken.map(({ item }) => item)).toEqual(['a', 'b']);
  });

  it('are never so short, after the first, that they go on writing files', () => {
    const { taken } = play({ a: 99, b: 99, c: 99, d: 99 }, 60, false, 5);
    expect(taken.map(({ item, endS }) => `${item} ${endS}`)).toEqual([
      'a 7.5',
      'b 15',
      'c 22.5',
      'd 30',
      'a 43',
      'b 56',
    ]);
  });

  it('are longer for those that run abreast, but never longer than the time left', () => {
    const rules = { stateOf: () => 'new', remainingS: () => 60, overheadS: () => 0, abreast: () => 2, once: true };
    expect([...turns(['a', 'b', 'c', 'd'], rules)].map(({ timeLimitS }) => timeLimitS)).toEqual([30, 40, 60, 60]);
  });

  it('are one each under an effort, and one in all for a lone scenario', () => {
    expect(play({ a: 900, b: 900 }, Infinity, true).taken.map(({ endS }) => endS)).toEqual([900, 1800]);
    expect(play({ a: Infinity }, 100).taken).toEqual([{ item: 'a', endS: 100 }]);
  });
});
