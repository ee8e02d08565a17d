import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { exportStudy, loadStudy, planInto, plan as planOf, readSavedPlan } from '../../src/index.js';
import { droppedFromStart } from '../../src/planning/caveats.js';
import { allot, parseCsv, readCsv, readJson, start } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { noSharedData, shared } from '../support/shared-data.js';
import { endlessStudy, inLine, randomStudy, studyWith } from '../support/studies.js';

async function plan(study, ...flags) {
  const out = join(folderWith(), 'out');
  const run = await allot('plan', study, '--out', out, ...flags);
  if (run.status !== 0) return { ...run, out };
  const rows = readCsv(out, 'allotments.csv');
  return {
    ...run,
    out,
    rows,
    khz: Object.fromEntries(rows.map(({ id, khz }) => [id, Number(khz)])),
    summary: readJson(out, 'summary.json'),
  };
}

const only = (...channelsKhz) => ({ rules: { channelsKhz } });

describe('allot plan', () => {
  it('writes every output, with the columns and fields that scripts rely on', async () => {
    const study = randomStudy(1, 50);
    const { out, rows, summary, stderr, stdout } = await plan(study, '--seed', 5, '--time-limit', '2m');
    expect(readdirSync(out).sort().join(' ')).toBe(
      'allotments.csv checkpoint.json plan.geojson plan.kml preclusions.csv report.html summary.json unallotted.csv',
    );
    expect(Object.keys(rows[0]).join()).toBe('id,call,city,state,lat,lon,khz,rank,notes');
    expect(rows).toEqual(rows.toSorted((a, b) => a.khz - b.khz || a.rank - b.rank));
    expect(summary).toMatchObject({
      ...{ formatVersion: 1, objective: 'count', status: 'optimal', candidates: 50, seed: 5, annexN: true },
      ...{ allotted: rows.length, value: rows.length, upperBound: rows.length, run: { timeLimitS: 120 } },
      gainOverRankOrder: rows.length - summary.rankOrderAllotted,
      rules: { allotmentSpacing: { coKm: 800 } },
    });
    const sha256 = createHash('sha256')
      .update(readFileSync(join(study, 'candidates.csv')))
      .digest('hex');
    expect(summary.inputs).toContainEqual(expect.objectContaining({ path: 'candidates.csv', sha256 }));
    const unallotted = readCsv(out, 'unallotted.csv');
    expect(unallotted.length).toBe(50 - rows.length);
    for (const { reason } of unallotted)
      expect(reason).toMatch(/^(1[67]\d0: (tis-|harmonic|station-|allotment-|canada)[^;]*(; |$)){10}$/);
    expect(stderr).toMatch(/^\[\d:\d\d\] solving: best \d+ allotments, bound \d+, \d:\d\d left$/m);
    expect(stderr).not.toContain('\r');
    expect(stdout).toContain('proven optimal');
    expect((await allot('check', study, join(out, 'allotments.csv'))).status).toBe(0);
  });

  it('gives each objective its own answer', async () => {
    // On 1650 and 1660 kHz, B shuts out both of the others.
    const study = studyWith(inLine(',rank,weight', ',2,1.5', ',1,4.25', ',3,2'), only(1650, 1660));
    const [count, weight, rank] = await Promise.all(
      ['count', 'weight', 'rank'].map((name) => plan(study, '--objective', name)),
    );
    expect(Object.keys(count.khz).sort()).toEqual(['A', 'C']);
    expect(count.summary).toMatchObject({ rankOrderAllotted: 1, gainOverRankOrder: 1 });
    expect(weight.summary).toMatchObject({ allotted: 1, value: 4.25, upperBound: 4.25, status: 'optimal' });
    expect([rank.khz, rank.summary.status]).toEqual([{ B: 1650 }, 'optimal']);
  });

  it.each([
    ['within the margin', ',1,1.1,no', ',1,1,yes', 'B'],
    ['past the margin', ',1,1.11,no', ',1,1,yes', 'A'],
    ['in another group', ',1,1.05,no', ',2,1,yes', 'A'],
    ['when both commit to stereo', ',1,1.05,yes', ',1,1,yes', 'A'],
  ])('applies the stereo preference: %s', async (_, first, second, winner) => {
    const study = studyWith(inLine(',group,improvement_factor,stereo', first, second, ',3,1,no'), only(1650));
    const { allotments } = await planOf(await loadStudy(study), { objective: 'rank', threads: 1 });
    expect(allotments.map(({ candidate }) => candidate.id)).toEqual([winner]);
  });

  it('lists as undecided, never as refused, what rank order had no time for', async () => {
    const { out, summary, stderr } = await plan(studyWith(inLine()), '--objective', 'rank', '--time-limit', 0.01);
    expect(summary).toMatchObject({ status: 'feasible', undecided: ['A', 'B', 'C'], blocked: 0, upperBound: 3 });
    for (const row of readCsv(out, 'unallotted.csv'))
      expect(row).toMatchObject({ outcome: 'undecided', reason: expect.stringMatching(/^undecided/) });
    expect(stderr).toContain('no time to search');
  });

  it('honours pins and lists of channels', async () => {
    const study = studyWith(inLine(',pin,channels', ',,1690 1700', ',1690,', ',,1610'));
    for (const objective of ['count', 'rank'])
      expect((await plan(study, '--objective', objective)).khz).toEqual({ B: 1690, C: 1610 });
  });

  it('exits 1 for pins that cannot hold, and names them', async () => {
    const { status, stderr, out } = await plan(studyWith(inLine(',pin', ',1650', ',1660', ',1700')));
    expect(status).toBe(1);
    expect(stderr).toContain(
      'The pin of A to 1650 kHz clashes with the pin of B under allotment-spacing: 111.2 km where 200.0 km',
    );
    expect(stderr).not.toContain('pin of C');
    expect(existsSync(join(out, 'allotments.csv'))).toBe(false);
  });

  it('changes a start plan only where a what-if must, and records the what-if', async () => {
    const files = {
      'tis.csv': 'id,lat,lon,federal,authorized\nT,35.9,-98,yes,1990-01-15',
      'start.csv': 'id,khz\nB,1690\nC,1650\nZ,1700',
    };
    const study = studyWith(inLine(',channels', ',1610', ',', ','), {}, files);
    const { khz, rows, summary, stderr } = await plan(study, '--start', join(study, 'start.csv'), '--without', 'tis');
    expect(khz).toEqual({ A: 1610, B: 1690, C: 1650 });
    expect(rows[0].notes).toBe('without:tis-co');
    expect(summary).toMatchObject({
      without: ['tis-adj1', 'tis-adj2', 'tis-adj3', 'tis-co'],
      start: { kept: 2, moved: 0, lost: 1, illegal: 1 },
    });
    expect(stderr).toContain('not candidates: Z');
  });

  it('warns of the guarantee and the what-ifs of a start plan that it does not keep, and names their flags', async () => {
    const [study, earlier] = [studyWith(inLine()), folderWith()];
    const overrides = [{ name: 'rules.allotmentSpacing.coKm', text: '600' }];
    await planInto(earlier, await loadStudy(study, { without: ['harmonic'], overrides }), { guarantee: 2, threads: 1 });
    const { stderr } = await plan(study, '--start', earlier);
    expect(stderr).toMatch(/^warning.*--guarantee 2\.\nwarning.*--without harmonic\.\nwarning.*coKm = 600/);
    const same = await loadStudy(
      studyWith(inLine(), { without: ['harmonic'], rules: { allotmentSpacing: { coKm: 600 } } }),
    );
    expect(droppedFromStart(await readSavedPlan(earlier), same, 'all')).toEqual([]);
  });

  it('keeps names as text and longitudes as numbers, and the plan still passes check', async () => {
    const study = studyWith(
      'id,call,city,lat,lon\n=1+1,@cmd,"A&B ""Radio""",36,-98\n-2,</script><img src=x>,+x,36,-98.1',
      only(1650),
    );
    const { rows, out } = await plan(study);
    expect(rows).toMatchObject([{ id: "'=1+1", call: "'@cmd", city: 'A&B "Radio"', lon: '-98' }]);
    expect(readCsv(out, 'unallotted.csv')).toMatchObject([
      { id: "'-2", call: '</script><img src=x>', city: "'+x", lon: '-98.1' },
    ]);
    expect((await allot('check', study, join(out, 'allotments.csv'))).status).toBe(0);
  });

  it('writes the same bytes for the same seed and effort, with any threads', async () => {
    const study = endlessStudy();
    const [one, three] = await Promise.all(
      [1, 3].map((threads) => plan(study, '--effort', 1, '--threads', threads, '--quiet')),
    );
    for (const name of ['allotments.csv', 'unallotted.csv', 'preclusions.csv']) {
      expect(readFileSync(join(three.out, name), 'utf8')).toBe(readFileSync(join(one.out, name), 'utf8'));
    }
    expect([one.summary.status, one.stdout, one.stderr]).toEqual([
      'feasible',
      '',
      expect.not.stringContaining('solving'),
    ]);
  });

  it.each([
    [['--time-limit', 'soon'], '--time-limit cannot be "soon"'],
    [['--time-limit', '0'], '--time-limit cannot be "0"'],
    [['--threads', '1.5'], '--threads cannot be "1.5"'],
    [['--objective', 'most'], 'objective'],
    [['--objective', 'weight'], 'needs a weight for every candidate'],
    [['--without', 'harmonics'], 'Did you mean "harmonic"'],
    [['--seed', '1', '--seed', '2'], 'more than once'],
    [['--timelimit', '5'], 'Unknown argument'],
    [['--resume'], 'no checkpoint'],
  ])('exits 2 for %j, and leaves earlier outputs as they were', async (flags, message) => {
    const out = folderWith({ 'allotments.csv': 'earlier' });
    const { status, stderr } = await allot('plan', studyWith(inLine()), '--out', out, ...flags);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect([readdirSync(out), readFileSync(join(out, 'allotments.csv'), 'utf8')]).toEqual([
      ['allotments.csv'],
      'earlier',
    ]);
  });

  it('runs under a cap on the heap', async () => {
    const run = start(['plan', studyWith(inLine()), '--out', folderWith()], {
      nodeFlags: ['--max-old-space-size=300'],
    });
    expect((await run.done).stdout).toContain('Allotted 3 of 3');
  });
});

describe('allot export', () => {
  // B is pinned to 1650 kHz. That leaves A and C 1670 or 1680, which they cannot share.
  const study = () => studyWith(inLine(',pin,weight', ',,2', ',1650,7', ',,3.5'), only(1650, 1660, 1670, 1680));

  it.each([
    ['count', 3],
    ['weight', 12.5],
  ])('writes an LP model that HiGHS solves to the best %s', async (objective, best) => {
    const file = join(folderWith(), 'models', 'model.lp');
    const { stdout } = await allot('export', study(), '--format', 'lp', '--objective', objective, '--out', file);
    expect(stdout).toBe('');
    const highs = await (await import('highs')).default();
    expect(highs.solve(readFileSync(file, 'utf8'))).toMatchObject({
      Status: 'Optimal',
      ObjectiveValue: best,
      Columns: { x2_1650: { Primal: 1 } },
    });
  });

  it('keeps every line of an LP model short, whatever the weights, ids and notice', async () => {
    const rows = Array.from({ length: 30 }, (_, i) => `${'é'.repeat(40)}${i},${33 + i / 4},-98,${1e6 + i / 7}`);
    const long = studyWith(['id,lat,lon,weight', ...rows].join('\n'), {
      notice: 'Made up 😀 '.repeat(90),
      ...only(1650),
    });
    const text = [...(await exportStudy(await loadStudy(long), { format: 'lp', objective: 'weight' }))].join('');
    expect(Math.max(...text.split('\n').map((line) => Buffer.byteLength(line)))).toBeLessThan(255);
    // The line of sites is 806 km long, so only its two ends can share the channel.
    const { ObjectiveValue } = (await (await import('highs')).default()).solve(text);
    expect(ObjectiveValue).toBeCloseTo(2e6 + 29 / 7, 2);
  });

  it('prints the conflict graph as METIS, with a key', async () => {
    const lines = (await allot('export', study(), '--format', 'metis')).stdout.split('\n');
    expect(lines.slice(0, 6)).toEqual(['5 4', '2 3', '1 4', '1 4', '2 3', '']);
    expect(lines.slice(6, 11).map((line) => line.replace(/% vertex \d = /, ''))).toEqual([
      ...['1670 kHz for "A"', '1670 kHz for "C"', '1680 kHz for "A"', '1680 kHz for "C"'],
      '1650 kHz for "B"',
    ]);
  });
});

describe.skipIf(noSharedData)('on the reference studies', () => {
  it.each([
    ['small', 44, 'highs'],
    ['small', 44, 'javascript-lp-solver'],
    ['today', 72, 'auto'],
    ['plan688', 125, 'auto'],
  ])('proves that %s has %i allotments (%s)', async (name, allotted, solver) => {
    const { summary } = await plan(shared('studies', name), '--solver', solver, '--effort', 60);
    expect(summary).toMatchObject({ allotted, upperBound: allotted, status: 'optimal' });
  });

  it("folds the routine warnings about the FCC's file into a last line, and validate gives them whole", async () => {
    const flags = ['--out', folderWith(), '--without', 'canada', '--quiet'];
    const { stderr } = await allot('screen', shared('studies', 'small'), ...flags);
    expect(stderr).toMatch(/^What-if: .*\nwarning: .*tis\.csv.*\nnote: 1 routine warning .*`allot validate`\.\n$/);
    expect((await allot('validate', shared('studies', 'small'))).stderr).toContain('with no pattern');
  });

  it.each(['small', 'today', 'plan688', 'nationwide'])('admits the reference ranks of %s', async (name) => {
    const { rows } = await plan(shared('studies', name), '--objective', 'rank', '--effort', 20);
    expect(rows.map(({ rank }) => Number(rank)).sort((a, b) => a - b)).toEqual(
      readJson(shared('reference', 'admitted-ranks.json'))[name],
    );
  });

  it('plans every US station, territories too, against all of Region 2', async () => {
    const region2 = shared('data', 'region2-stations-2026-08.csv');
    const stations = parseCsv(readFileSync(region2, 'utf8')).filter(
      ({ country, lon }) => country === 'US' && Number(lon) < 0,
    );
    const study = folderWith({
      'study.json': {
        tis: [],
        stations: [region2, shared('data', 'am-query-2026-01.txt')],
        conductivity: shared('data', 'm3.seq'),
      },
    });
    writeFileSync(
      join(study, 'candidates.csv'),
      ['id,state,lat,lon', ...stations.map(({ state, lat, lon }, i) => [i, state, lat, lon])].join('\n'),
    );
    const { rows, summary } = await plan(study, '--effort', 2);
    expect(summary.candidates).toBeGreaterThan(4000);
    expect(summary.warnings.length).toBeLessThan(8);
    const far = rows.filter(({ state }) => ['AK', 'HI'].includes(state));
    expect(new Set(far.map(({ state }) => state)).size).toBe(2);
    for (const { notes } of far) expect(notes).toContain('conductivity-assumed');
  });
});
