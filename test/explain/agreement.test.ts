import { describe, expect, it } from 'vitest';
import { explain } from '../../dist/explain/explain.js';
import { audit } from '../../dist/rules/audit.js';
import { loadStudy } from '../../dist/study/load.js';
import { noSharedData, shared } from '../support/shared-data.js';
import { apartKm, applyChanges, BAND, BruteForce, madeUp } from './support.js';

const row = ({ rule, protectedId, distanceKm, requiredKm }) =>
  [rule, protectedId ?? '', distanceKm?.toFixed(6), requiredKm?.toFixed(6)].join(' ');

/** Listed first, the candidate is the one that the audit names in each pair. */
const violationsOf = (study, plan, id, khz) =>
  audit(study, [{ id, khz }, ...plan]).violations.filter((violation) => violation.id === id);

function expectAgreementWithAudit(study, plan, { candidate, channels }) {
  expect(channels.map(({ khz }) => khz)).toEqual(BAND);
  for (const { khz, obstacles, status } of channels) {
    // Only these can bear on the channel, and the audit is slow on the rest.
    const near = plan.filter((entry) => Math.abs(entry.khz - khz) <= 20);
    const violations = violationsOf(study, near, candidate.id, khz);
    expect(obstacles.map(row).sort(), `${candidate.id} on ${khz}`).toEqual(violations.map(row).sort());
    expect(status).toBe(violations.some(({ rule }) => rule !== 'allotment-spacing') ? 'precluded' : 'blocked');
  }
}

function expectLegal(study, plan, id, way) {
  const changed = applyChanges(plan, way.changes);
  expect(audit(study, changed).violations).toEqual([]);
  expect(changed).toContainEqual({ id, khz: way.khz });
  expect(changed).toHaveLength(plan.length + 1 - way.lost);
  expect(way.changes).toHaveLength(1 + way.moved + way.lost);
  for (const change of way.changes) {
    expect(change.khzBefore).toBe(plan.find((entry) => entry.id === change.id)?.khz ?? null);
  }
}

function expectFewest(brute, plan, { candidate: { id }, wayIn }, longestChain) {
  const { fewest, withoutLoss } = wayIn;
  if (!fewest) {
    const pinned = plan.filter((entry) => brute.sites.get(entry.id).pinKhz);
    expect(brute.legalKhz.get(id).filter((khz) => brute.fits({ id, khz }, pinned))).toEqual([]);
    return;
  }
  expectLegal(brute.study, plan, id, fewest);
  const size = fewest.moved + fewest.lost;
  expect(brute.lostByChanging(plan, id, size - 1)).toBe(Infinity);
  expect(brute.lostByChanging(plan, id, size)).toBe(fewest.lost);
  if (withoutLoss) {
    expectLegal(brute.study, plan, id, withoutLoss);
    expect(withoutLoss.lost).toBe(0);
  }
  const tooFew = withoutLoss ? withoutLoss.moved - 1 : (wayIn.noChainWithinMoves ?? Infinity);
  const movable = plan.filter((entry) => !brute.sites.get(entry.id).pinKhz).length;
  expect(brute.lostByChanging(plan, id, Math.min(tooFew, longestChain, movable))).toBeGreaterThan(0);
}

function expectSitesPass(study, plan, { candidate, siteSearch: { nearest, nearestClear } }) {
  for (const site of [nearest, nearestClear].filter(Boolean)) {
    const point = { latDeg: Number(site.latDeg.toFixed(4)), lonDeg: Number(site.lonDeg.toFixed(4)) };
    const candidates = study.candidates.map((each) => (each.id === candidate.id ? { ...each, ...point } : each));
    const near = plan.filter((entry) => Math.abs(entry.khz - site.khz) <= 20);
    const violations = violationsOf({ ...study, candidates }, near, candidate.id, site.khz);
    expect(violations.map(({ rule, protectedId }) => [rule, protectedId]).sort()).toEqual(
      site.blockedBy.map(({ id }) => ['allotment-spacing', id]).sort(),
    );
    expect(apartKm(candidate, point)).toBeLessThanOrEqual(20);
  }
  if (nearestClear) expect(nearestClear.blockedBy).toEqual([]);
}

/** Explains every unallotted candidate of a greedy plan, and gives the explanations. */
function checkEveryUnallotted(study, longestChain) {
  const brute = new BruteForce(study);
  const plan = brute.greedyPlan();
  expect(audit(study, plan).violations).toEqual([]);
  const unallotted = study.candidates.filter(({ id }) => !plan.some((entry) => entry.id === id));
  return unallotted.map(({ id }) => {
    const explanation = explain(study, plan, id);
    expect(explanation.warnings).toEqual([]);
    expectAgreementWithAudit(study, plan, explanation);
    expectFewest(brute, plan, explanation, longestChain);
    expectSitesPass(study, plan, explanation);
    return explanation;
  });
}

/** Made-up sites on the Great Plains, crowded onto five channels. */
function crowdedStudy(seed) {
  let state = seed * 7654321;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const site = () => ({ lat: (35 + 10 * random()).toFixed(4), lon: (-104 + 13 * random()).toFixed(4) });
  const channelsKhz = BAND.slice(0, 5);
  const candidates = Array.from({ length: 13 }, (_, i) => ({ id: `C${i}`, ...site() }));
  candidates[3].channels = '1620 1650';
  Object.assign(candidates[9], { pin: 1650, lat: 35, lon: -98 });
  return madeUp({
    candidates,
    tis: Array.from({ length: 6 }, (_, i) => ({ id: `T${i}`, ...site() })),
    stations: [810, 820, 1590, 1600, 1600].map((khz, i) => ({ id: `S${i}`, khz, power_kw: 1, ...site() })),
    rules: { channelsKhz },
  });
}

describe('every unallotted candidate', () => {
  it('of made-up studies: agrees with the audit, and the ways in are legal and the fewest', async () => {
    const all = [];
    for (let seed = 1; seed <= 20; seed++) {
      all.push(...checkEveryUnallotted(await crowdedStudy(seed), Infinity));
    }
    // The studies must reach every kind of answer, or the checks above prove little.
    expect(all.some(({ wayIn }) => wayIn.fewest?.lost === 0)).toBe(true);
    expect(all.some(({ wayIn }) => wayIn.fewest?.changes.length > 2)).toBe(true);
    expect(all.some(({ wayIn }) => wayIn.fewest?.lost > 0 && wayIn.withoutLoss)).toBe(true);
    expect(all.some(({ wayIn }) => wayIn.fewest && !wayIn.withoutLoss)).toBe(true);
    expect(all.some(({ siteSearch }) => siteSearch.nearest?.clearOfAllotments === false)).toBe(true);
    expect(all.some(({ siteSearch }) => siteSearch.nearestClear)).toBe(true);
  });

  it('with promises: none is broken, the ways in are the fewest, and a promise is blamed only when it is the cause', async () => {
    const all = [];
    for (let seed = 1; seed <= 20; seed++) {
      const free = await crowdedStudy(seed);
      const plan = new BruteForce(free).greedyPlan();
      const [pinned, ...unpinned] = plan.map(({ id }) => id);
      const requiredIds = unpinned.slice(0, seed % 4);
      const guaranteedIds = unpinned.slice(1, seed % 2 ? undefined : -2);
      const candidates = free.candidates.map((each) => ({ ...each, required: requiredIds.includes(each.id) }));
      const study = { ...free, candidates, rules: { ...free.rules, siteToleranceKm: 0 } };
      const brute = new BruteForce(study, guaranteedIds);
      const canHold = (ids) => brute.fewestLost([], ids, () => false) === 0;
      for (const { id } of candidates.filter((each) => !plan.some((entry) => entry.id === each.id))) {
        const explanation = explain(study, plan, id, { guaranteedIds });
        const { fewest, keptOut } = explanation.wayIn;
        const causes = [
          [undefined, [pinned]],
          ['required', [pinned, ...requiredIds]],
          ['guarantee', [pinned, ...brute.promised]],
        ];
        const cause = causes.find(([, ids]) => !canHold([id, ...ids]));
        expect([keptOut?.by, fewest === null]).toEqual([cause?.[0], cause !== undefined]);
        if (keptOut) {
          const rivals = keptOut.rivals.map((rival) => rival.id);
          expect([keptOut.minimal, canHold([id, ...rivals])]).toEqual([true, false]);
          for (const spared of rivals) expect(canHold([id, ...rivals.filter((each) => each !== spared)])).toBe(true);
        } else expectFewest(brute, plan, explanation, Infinity);
        const promised = fewest?.changes.filter((change) => brute.promised.has(change.id)) ?? [];
        expect(promised.filter(({ khzAfter }) => khzAfter === null)).toEqual([]);
        all.push(keptOut?.by ?? (promised.length > 0 && fewest.lost > 0 ? 'moved at a cost' : 'other'));
      }
    }
    expect(new Set(all)).toEqual(new Set(['required', 'guarantee', 'moved at a cost', 'other']));
  });

  it.skipIf(noSharedData)('of the small study: the same, on the FCC files', async () => {
    const all = checkEveryUnallotted(await loadStudy(shared('studies', 'small')), 2);
    // No plan of this study allots more than 44 of its 60.
    expect(all.length).toBeGreaterThanOrEqual(16);
  });
});
