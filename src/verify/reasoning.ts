/**
 * Follows a certificate's steps, and notes the facts that they show. One thing holds throughout: every packing that the
 * trunk supposes is in some case on the stack that has not failed.
 */

import { membersOf } from './bits.js';
import { Case } from './case.js';
import { type Conflicts, siteOf, verticesAt } from './conflicts.js';
import { type Facts, NO_FLOORS, type Supposition } from './facts.js';
import { demand, type Step } from './format.js';
import { checkedGroup, checkedLimit, type Limit, rowsAmong } from './limits.js';
import { Pricing } from './prices.js';
import type { Worth } from './worth.js';

/** Past it, a check might run out of memory. */
const MOST_CASES = 10_000;

export class Reasoning {
  private readonly limits: Limit[] = [];
  private readonly pricing: Pricing;
  private readonly open: Case;
  private trunk: Supposition = { holds: [], floors: NO_FLOORS };
  /** The last is the one at hand. The others wait for their turn. */
  private cases: Case[] = [];

  constructor(
    private readonly conflicts: Conflicts,
    private readonly worth: Worth,
    private readonly facts: Facts,
  ) {
    this.pricing = new Pricing(conflicts, worth, this.limits);
    this.open = Case.of(conflicts, conflicts.open);
  }

  get caseCount(): number {
    return this.cases.length;
  }

  private get top(): Case {
    const top = this.cases.at(-1);
    demand(top !== undefined, 'There is no case for this step: a "suppose" must come first.');
    return top;
  }

  /** A lone case only shrinks, so it is enough to note its facts just before the trunk changes, and at the end. */
  noteFacts(): void {
    demand(this.cases.length <= 1, 'The trunk is left with a case undecided: a branch is missing.');
    const [only] = this.cases;
    if (only?.hasFailed) this.facts.addImpossible(this.trunk);
    else if (only) {
      const excluded = only.sites.map((word) => ~word);
      this.facts.addExcluded(this.trunk, excluded);
    }
  }

  private suppose({ holds, floors }: Supposition): void {
    this.noteFacts();
    this.trunk = { holds, floors };
    const { excluded, isImpossible } = this.facts.ask(this.trunk);
    const first = this.open.copy();
    first.hasFailed = isImpossible;
    first.dropSites(excluded);
    first.addDemands(holds.map(verticesAt));
    this.cases = [first];
  }

  private hold(site: number): void {
    this.noteFacts();
    this.top.addDemands([verticesAt(site)]);
    this.trunk = { ...this.trunk, holds: [...this.trunk.holds, site] };
  }

  private split(set: readonly number[], isDemandFirst: boolean): void {
    demand(this.cases.length < MOST_CASES, `It may have ${MOST_CASES} cases waiting at most.`);
    const [some, none] = [this.top, this.top.copy()];
    some.addDemands([set]);
    none.drop(set);
    this.cases.splice(-1, 1, ...(isDemandFirst ? [none, some] : [some, none]));
  }

  private end(): void {
    demand(this.top.hasFailed, 'The branch ends here, but its prices leave room for a plan above the bound.');
    this.cases.pop();
    if (this.cases.length === 0) this.facts.addImpossible(this.trunk);
  }

  private addWitness(vertices: readonly number[]): void {
    const closed = vertices.find((vertex) => !this.open.has(vertex));
    demand(closed === undefined, `The plan is not legal: vertex ${closed} is not open.`);
    const sites = vertices.map(siteOf);
    demand(new Set(sites).size === sites.length, 'The plan is not legal: it has a site twice.');
    const clashing = rowsAmong(this.conflicts, vertices).findIndex((row) => membersOf(row).length > 1);
    demand(clashing < 0, `The plan is not legal: vertex ${vertices[clashing]} clashes with another.`);
    this.facts.addWitness(sites);
  }

  follow(step: Step): void {
    if (step.step === 'limit') this.limits.push(checkedLimit(this.conflicts, step));
    else if (step.step === 'group') this.limits.push(checkedGroup(this.worth, step.sites));
    else if (step.step === 'plan') this.addWitness(step.vertices);
    else if (step.step === 'suppose') this.suppose(step);
    else if (step.step === 'hold') this.hold(step.site);
    else if (step.step === 'prices') this.pricing.apply(this.top, this.trunk.floors, step);
    else if (step.step === 'end') this.end();
    else this.split(step.vertices, step.step === 'try');
  }
}
