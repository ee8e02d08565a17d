import { expect, it } from 'vitest';
import { audit } from '../../src/rules/audit.js';
import { allotmentSpacingFinding } from '../../src/rules/spacing.js';
import { loadStudy } from '../../src/study/load.js';
import { hasBit } from '../../src/verify/bits.js';
import { clashingOn, conflictsOf } from '../../src/verify/conflicts.js';
import { polygon } from '../rules/studies.js';
import { scatter, studyWith } from '../support/studies.js';

it('skips nothing that the plain rules would hold against a vertex or a pair', async () => {
  const station = (random) => [[810, 830, 850, 1600, 1680][Math.floor(random() * 5)], random() < 0.5 ? 50 : 1];
  const zones = [{ name: 'wide', polygon: 'wide.geojson', coChannelKm: 1200 }];
  const files = {
    'tis.csv': scatter(2, 25, ['T', 'federal', 'authorized'], () => ['yes', '1990-01-15']),
    'stations.csv': scatter(3, 25, ['S', 'khz', 'power_kw'], station),
    'wide.geojson': polygon(-105, 30, -90, 38),
  };
  const study = await loadStudy(studyWith(scatter(1, 50, ['C']), { rules: { zones } }, files));
  const { candidates, rules } = study;
  const ids = candidates.map(({ id }) => id);
  const conflicts = await conflictsOf(study, ids, async () => {});

  const broken = ids.flatMap((id) => rules.channelsKhz.map((khz) => audit(study, [{ id, khz }]).violations));
  expect(broken.flat().map(({ rule }) => rule)).toEqual(
    expect.arrayContaining(['harmonic', 'tis-co', 'station-spacing']),
  );
  expect(conflicts.open).toEqual([...broken.keys()].filter((vertex) => broken[vertex].length === 0));
  for (const channel of [0, 1, 2, 3, 9]) {
    const plain = candidates.map((a) =>
      candidates.map((b) => {
        const finding = allotmentSpacingFinding(rules, a, 1610, b, 1610 + 10 * channel);
        return a === b || finding?.distanceKm < finding?.requiredKm;
      }),
    );
    expect(ids.map((_, a) => ids.map((_, b) => hasBit(clashingOn(conflicts, 10 * a, channel), b)))).toEqual(plain);
  }
});
