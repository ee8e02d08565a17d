/** Whether a newcomer fits beside those who are promised a channel, however they are rearranged. */

import type { Allotment } from '../rules/audit.js';
import { createConflicts, NONE, type Problem } from '../solve/problem.js';
import { advanceInquiry, type Inquiry, isSettled } from '../solve/rank/inquiry.js';
import { WORK_PER_EFFORT, Work } from '../solve/work.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import type { Candidate } from '../study/study.js';
import type { KeptOut } from './explanation.js';
import { rivalOf, type StandingPlan } from './standing-plan.js';

const MOST_WORK = 3 * WORK_PER_EFFORT;

/** Neither, when the work ran out first. */
export interface PromiseTest {
  /** The newcomer first, then the promised on channels that leave it room. */
  readonly seats?: readonly Allotment[];
  readonly keptOut?: KeptOut;
}

function problemOf(plan: StandingPlan, sites: readonly Candidate[]): Problem {
  const conflicts = createConflicts(sites.length);
  conflicts.planes.forEach((plane, offset) => {
    sites.forEach((one, a) => {
      sites.forEach((other, b) => {
        if (a === b || !plan.clash({ candidate: one, khz: BAND_KHZ[0] }, { candidate: other, khz: BAND_KHZ[offset] }))
          return;
        plane[a * conflicts.wordsPerRow + (b >> 5)] |= 1 << (b & 31);
      });
    });
  });
  const maskOf = (site: Candidate): number =>
    BAND_KHZ.reduce((mask, khz, channel) => mask | (Number(plan.allows(site, khz)) << channel), 0);
  return {
    siteCount: sites.length,
    channelCount: BAND_KHZ.length,
    allowed: Uint16Array.from(sites, maskOf),
    pins: Int8Array.from(sites, ({ pinKhz }) => (pinKhz === undefined ? NONE : BAND_KHZ.indexOf(pinKhz))),
    conflicts,
    sweep: Float64Array.from(sites, ({ lonDeg }) => lonDeg),
  };
}

/** The solver's own inquiry, with everyone but the newcomer already seated. */
function inquire(plan: StandingPlan, newcomer: Candidate, held: readonly Allotment[], by: KeptOut['by']): PromiseTest {
  const sites = [...held.map(({ candidate }) => candidate), newcomer];
  const problem = problemOf(plan, sites);
  const assignment = Int8Array.from(sites, (_, site) => BAND_KHZ.indexOf(held[site]?.khz));
  const work = new Work(MOST_WORK);
  let inquiry: Inquiry = { needed: [], suspects: [...sites.keys()], assignment };
  while (!isSettled(inquiry) && !work.isOver) inquiry = advanceInquiry(problem, inquiry, work);
  if (inquiry.needed.length === 0) {
    const seats = sites.map((candidate, site) => ({ candidate, khz: BAND_KHZ[inquiry.assignment[site]] }));
    return isSettled(inquiry) ? { seats: [seats[held.length], ...seats.slice(0, -1)] } : {};
  }
  const blamed = new Set([...inquiry.needed, ...inquiry.suspects]);
  const rivals = sites.slice(0, -1).filter((_, site) => blamed.has(site));
  return { keptOut: { by, rivals: rivals.map(rivalOf), minimal: isSettled(inquiry) } };
}

/** The guarantee is blamed only when the newcomer is shown to fit beside the pinned and the required alone. */
export function testPromises(plan: StandingPlan, newcomer: Candidate): PromiseTest {
  const promised = plan.allotments.filter(({ candidate }) => plan.mustKeep(candidate));
  const required = promised.filter(({ candidate }) => candidate.required || candidate.pinKhz !== undefined);
  const withoutGuarantee = inquire(plan, newcomer, required, 'required');
  if (withoutGuarantee.keptOut || required.length === promised.length) return withoutGuarantee;
  const withGuarantee = inquire(plan, newcomer, promised, 'guarantee');
  return withoutGuarantee.seats || withGuarantee.seats ? withGuarantee : {};
}
