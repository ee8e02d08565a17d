/**
 * What is known of the best value at each level of guarantee. Level `n` holds the first `n` sites that rank order admits.
 *
 * The value can only fall as the level rises. So a plan serves every level whose sites it holds, and a bound holds at
 * every level above its own.
 */

import type { Solution } from '../../solve/goal.js';
import { NONE } from '../../solve/problem.js';

interface Found {
  readonly level: number;
  readonly solution: Solution;
  /** The highest level that its plan serves. */
  readonly serves: number;
}

export class Staircase {
  private readonly found = new Map<number, Found>();

  /** `admitted` are the sites that rank order admits, best rank first. */
  constructor(private readonly admitted: readonly number[]) {}

  get top(): number {
    return this.admitted.length;
  }

  levelOf(guarantee: number): number {
    return this.admitted.filter((site) => site < guarantee).length;
  }

  leastGuarantee(level: number): number {
    return level === 0 ? 0 : this.admitted[level - 1] + 1;
  }

  /** Replaces what an earlier search of that level found. */
  add(level: number, solution: Solution): void {
    const firstLeftOut = this.admitted.findIndex((site) => solution.assignment[site] === NONE);
    this.found.set(level, { level, solution, serves: firstLeftOut < 0 ? this.top : firstLeftOut });
  }

  /** What a search of this very level found. */
  own(level: number): Solution | undefined {
    return this.found.get(level)?.solution;
  }

  /** A level's settled plan is also that of every higher level that it serves. */
  settled(level: number): Solution | undefined {
    return [...this.found.values()].find(
      (found) => found.solution.isUnique && found.level <= level && level <= found.serves,
    )?.solution;
  }

  /** Of equal plans the level's own is taken, since the ties were broken for it. */
  best(level: number): Solution | undefined {
    let best = this.own(level);
    for (const { solution, serves } of this.found.values()) {
      if (serves >= level && (!best || solution.value > best.value)) best = solution;
    }
    return best;
  }

  value(level: number): number {
    return this.best(level)?.value ?? Number.NEGATIVE_INFINITY;
  }

  /** Plans that are better than the level's best but do not serve it, those that come nearest first. */
  nearMisses(level: number): Solution[] {
    const value = this.value(level);
    const better = [...this.found.values()].filter(({ solution }) => solution.value > value);
    return better.sort((a, b) => b.serves - a.serves).map(({ solution }) => solution);
  }

  bound(level: number): number {
    const below = [...this.found.values()].filter((found) => found.level <= level);
    return Math.min(...below.map(({ solution }) => solution.upperBound));
  }

  isProven(level: number): boolean {
    return this.value(level) >= this.bound(level);
  }

  /** The middle of the run of neighbouring `levels` across which the value is most in doubt. */
  middleOfWidestGap(levels: readonly number[]): number {
    const runs: number[][] = [];
    for (const level of levels) {
      if (runs.at(-1)?.at(-1) === level - 1) runs[runs.length - 1].push(level);
      else runs.push([level]);
    }
    const doubt = (run: number[]): number => this.bound(run[0]) - this.value(run[run.length - 1]);
    const [widest] = runs.sort((a, b) => doubt(b) - doubt(a) || b.length - a.length);
    return widest[widest.length >> 1];
  }

  /**
   * The guarantees on both sides of each step down, as far as is known. The lower side is left out while nothing has
   * been tried there, and the upper side when it would guarantee the same sites as the guarantee before it.
   */
  steps(): number[] {
    const fallsAt = (level: number): boolean => this.value(level) < this.value(level - 1);
    const beginsStair = (level: number): boolean =>
      level === 0 || (fallsAt(level) && (this.found.has(level) || this.isProven(level)));
    return Array.from({ length: this.top + 1 }, (_, level) => level).flatMap((level) => {
      if (beginsStair(level)) return [this.leastGuarantee(level)];
      return level < this.top && fallsAt(level + 1) ? [this.leastGuarantee(level + 1) - 1] : [];
    });
  }
}
