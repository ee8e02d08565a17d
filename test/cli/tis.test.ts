import { describe, expect, it } from 'vitest';
import { HOME, north, planFolder, studyFolder } from '../explain/support.js';
import { allot } from '../support/cli.js';

const study = studyFolder({
  notice: 'Everything here is made up.',
  candidates: [{ id: 'A', call: 'KAAA', ...HOME }],
  stations: [{ id: 'S', call: 'KSSS', khz: 1640, ...north(-400) }],
});
const plan = planFolder({ A: 1610 });

describe('allot tis', () => {
  it.each([[['--lon', '-98']], [['--lon=-98']], [['--lon', '98 W']]])(
    'exits 1 on a conflict, given %j',
    async (lon) => {
      const { status, stdout } = await allot('tis', study, '--lat', north(200).lat, ...lon, '--plan', plan);
      expect(status).toBe(1);
      expect(stdout).toMatch(/The allotment to KAAA \(A\) on 1610 kHz is 200 km away, where 200\.\d km is required/);
      expect(stdout).toMatch(/^No: .* 1 conflict, with KAAA \(A\) on 1610 kHz, 0\.\d km too near\.\n/);
      expect(stdout).toContain('Model I');
      expect(stdout).toContain('Everything here is made up.');
    },
  );

  it('exits 0 outside the distance, and lists those that pass', async () => {
    const { status, stdout } = await allot(
      'tis',
      study,
      '--lat',
      north(202).lat,
      '--lon',
      -98,
      '--plan',
      plan,
      '--json',
    );
    expect(status).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      clear: true,
      nearestPassing: [{ id: 'A', marginKm: expect.closeTo(202 - 70.8 - 130, 0) }, { id: 'S' }],
      caveats: ['Everything here is made up.'],
    });
  });

  it('tests existing stations alone without a plan, and says so', async () => {
    const { status, stdout } = await allot('tis', study, '--lat', north(-390).lat, '--lon', -98);
    expect(status).toBe(1);
    expect(stdout).toContain('Station KSSS (S) on 1640 kHz is 10 km away');
    expect(stdout).toContain('no plan was given');
  });

  it("applies the plan's what-if, and warns of inputs that differ", async () => {
    const whatIf = planFolder({ A: 1610 }, { summary: { without: ['tis-co'], inputs: [] } });
    const { status, stdout, stderr } = await allot('tis', study, '--lat', 38.5, '--lon', -98, '--plan', whatIf);
    expect(status).toBe(0);
    expect(stdout).toContain('Conflicts set aside by the what-if');
    expect(stderr).toContain('inputs differ');
  });

  it('says that an allotment in the way is guaranteed', async () => {
    const promised = planFolder({ A: 1610 }, { summary: { guarantee: 1, guaranteed: ['A'] } });
    const { stdout } = await allot('tis', study, '--lat', 38.5, '--lon', -98, '--plan', promised);
    expect(stdout).toContain('The guaranteed allotment to KAAA (A)');
  });

  it('names a border area without calling it a conflict', async () => {
    const { status, stdout } = await allot('tis', study, '--lat', 48, '--lon', -105);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Yes: .* but lies in an area/);
    expect(stdout).toMatch(/11[01](\.\d)? km from the Canadian border.*1610 kHz may not be available \(Annex N ¶1/);
  });

  it.each([
    ['38', '98', 'minus sign'],
    ['98', '-38', 'swapped'],
    ['north', '-98', 'not a latitude'],
  ])('exits 2 on %s, %s', async (lat, lon, message) => {
    expect(await allot('tis', study, '--lat', lat, '--lon', lon)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
