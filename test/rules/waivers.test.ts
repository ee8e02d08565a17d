import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/common/diagnostics.js';
import { explain } from '../../src/explain/explain.js';
import { audit } from '../../src/rules/audit.js';
import { PairScreen } from '../../src/rules/pair-screen.js';
import { rulebookOf } from '../../src/rules/rulebook.js';
import { SiteScreen } from '../../src/rules/site-screen.js';
import { clash, createConflicts } from '../../src/solve/problem.js';
import { problemsOf, shuffled } from '../study/fixtures.js';
import { HOME, north, polygon, precluded, studyOf, tisAt } from './studies.js';

describe("a waiver's protectedId", () => {
  const candidates = [
    { id: 'A', call: 'KAAA', lat: 35, lon: -100 },
    { id: 'B', call: 'KXXX', lat: 35, lon: -99 },
  ];
  const station = (id, call, more = {}) => ({ id, call, khz: 1700, ...north(100), ...more });
  const waiver = (rule, protectedId) => ({ waivers: [{ id: 'A', rule, protectedId }] });

  it.each([
    ['allotment-spacing', { candidates: [...candidates, { id: 'KXXX', lat: 35, lon: -80 }] }],
    ['tis', { tis: [tisAt(HOME, { id: 'KXXX' }), tisAt(HOME, { name: 'KXXX' })] }],
    ['station-spacing', { stations: [station('KXXX', ''), station('7', 'KXXX', north(50))] }],
    ['station-spacing', { stations: [station('6', 'KXXX', { khz: 1690 }), station('7', 'KXXX')] }],
  ])('is refused under %s when it could name two', async (rule, parts) => {
    const [{ message, line }] = await problemsOf(studyOf({ ...parts, ...waiver(rule, 'KXXX') }));
    expect(message).toMatch(/^waivers\[0\]\.protectedId: "KXXX" is ambiguous: it could be ".*, ".*/);
    expect(line).toBeGreaterThan(1);
  });

  it("may be a candidate's call sign, which becomes its id", async () => {
    const { waivers } = await studyOf({ candidates, ...waiver('allotment-spacing', 'KXXX') });
    expect(waivers[0].protectedId).toBe('B');
  });

  it('covers every site of its station, however it is spelled, and no other station', async () => {
    const stations = [station('7', 'KXXX'), station('', 'KXXX', north(120)), station('8', 'KYYY', { khz: 1610 })];
    expect(await precluded({ stations, ...waiver('station-spacing', 'kxxx-am') })).toEqual([
      '1610 station-spacing',
      '1620 station-spacing',
    ]);
  });

  it('is not ambiguous when only one of the stations falls under the rule', async () => {
    const stations = [station('6', 'KXXX', { khz: 820, power_kw: 1 }), station('7', 'KXXX')];
    expect(await precluded({ stations, ...waiver('station-spacing', 'KXXX') })).toEqual(['1640 harmonic']);
  });
});

it('towers are refused when their station could be two', async () => {
  const filed = { khz: 820, power_kw: 1, rms_mvm: 300 };
  const stations = [
    { id: 'KXXX', ...HOME, ...filed },
    { id: '7', call: 'KXXX', ...north(500), ...filed },
  ];
  const towers = [0, 90].map((spacing) => ({ station: 'KXXX', ratio: 1, phase: 0, spacing, orientation: 0 }));
  const [{ message }] = await problemsOf(studyOf({ stations, towers }));
  expect(message).toBe('"KXXX" is the id or call sign of more than one station.');
});

const CHANNELS_KHZ = [1610, 1620, 1630];
const IDS = ['A', 'B', 'C', 'D', 'E'];
const arbitrarySite = fc.record({
  lat: fc.integer({ min: 3700, max: 3950 }).map((hundredths) => hundredths / 100),
  lon: fc.integer({ min: -10100, max: -9500 }).map((hundredths) => hundredths / 100),
});
const optional = (...values) => fc.constantFrom('', '', ...values);
const rowsOf = (ids, more) =>
  fc.tuple(
    ...ids.map((id) => fc.tuple(arbitrarySite, fc.record(more)).map(([site, rest]) => ({ id, ...site, ...rest }))),
  );
const waiverOf = (rule, ...names) =>
  fc.record(
    { id: fc.constantFrom(...IDS), rule: fc.constant(rule), protectedId: fc.constantFrom(...names) },
    { requiredKeys: ['id', 'rule'] },
  );

/** Call signs and names often repeat the ids of others. */
const arbitraryParts = fc.record({
  candidates: rowsOf(IDS, { call: optional('A', 'B', 'KX', 'KY'), pin: optional('', '', 1620) }),
  tis: rowsOf(['T', 'U'], { name: optional('T', 'Park') }),
  stations: rowsOf(['S', 'R'], {
    call: optional('S', 'KZ'),
    khz: fc.constantFrom(810, 1600),
    power_kw: fc.constant(1),
  }),
  waivers: fc.array(
    fc.oneof(
      { weight: 3, arbitrary: waiverOf('allotment-spacing', ...IDS, 'KX') },
      waiverOf('tis', 'T', 'U'),
      waiverOf('harmonic', 'S', 'R'),
      waiverOf('station-spacing', 'S', 'R'),
    ),
    { minLength: 1, maxLength: 4 },
  ),
  zoneKm: fc.constantFrom(200, 300, 1000),
});

function load({ zoneKm, ...parts }, seed) {
  const zones = [
    { name: 'west', polygon: polygon(-102, 36, -97, 40), coChannelKm: zoneKm },
    { name: 'north', polygon: polygon(-102, 39, -94, 40), allowedKhz: [1620] },
  ];
  const lists = Object.entries(parts).map(([name, rows]) => [name, shuffled(rows, seed)]);
  const rules = { channelsKhz: CHANNELS_KHZ, siteToleranceKm: 0, allotmentSpacing: { coKm: 400 }, zones };
  return studyOf({ ...Object.fromEntries(lists), rules }).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    return undefined;
  });
}

/** Every verdict on every site and every ordered pair, once the screen, the audit and `explain` are seen to agree. */
function verdicts(study) {
  const { candidates } = study;
  const rulebook = rulebookOf(study);
  const conflicts = createConflicts(candidates.length);
  for (const a of candidates.keys()) new PairScreen(study).fillRow(conflicts, a);
  const label = ({ rule, protectedId }) => `${rule} ${protectedId ?? ''}`;
  const found = {};
  for (const [a, one] of candidates.entries()) {
    for (const [b, other] of candidates.entries()) {
      if (a === b) continue;
      const held = { id: other.id, khz: 1610 };
      const { channels } = explain(study, [held], one.id, { maxMoves: 0 });
      for (const [offset, khz] of CHANNELS_KHZ.entries()) {
        const audited = audit(study, [{ id: one.id, khz }, held]).violations.filter(({ id }) => id === one.id);
        const screened = new SiteScreen(rulebook).preclusions(one, rulebook.site(one), [khz]).map(label);
        if (clash(conflicts, a, b, offset)) screened.push(`allotment-spacing ${other.id}`);
        if (one.pinKhz !== undefined && one.pinKhz !== khz) screened.push('pin ');
        const explained = channels.find((channel) => channel.khz === khz).obstacles;
        expect(audited.map(label).sort()).toEqual(screened.sort());
        expect(explained.map(label).sort()).toEqual(screened);
        expect(clash(conflicts, b, a, offset)).toBe(clash(conflicts, a, b, offset));
        found[`${one.id} ${other.id} ${khz}`] = screened;
      }
    }
  }
  return found;
}

it('no verdict depends on the order of rows, and the screen, the audit and explain agree both ways', async () => {
  const seen = { refused: 0, spacingWaived: 0 };
  const property = fc.asyncProperty(arbitraryParts, async (parts) => {
    const [study, reordered] = [await load(parts, 1994), await load(parts, 73_030)];
    expect(reordered === undefined).toBe(study === undefined);
    if (!study) return void seen.refused++;
    expect(reordered.candidates.map(({ id }) => id)).not.toEqual(study.candidates.map(({ id }) => id));
    expect(verdicts(reordered)).toEqual(verdicts(study));
    if (study.waivers.some(({ rule, protectedId }) => rule === 'allotment-spacing' && protectedId))
      seen.spacingWaived++;
  });
  await fc.assert(property, { seed: 8, numRuns: 25 });
  expect(seen.refused).toBeGreaterThan(2);
  expect(seen.spacingWaived).toBeGreaterThan(2);
});
