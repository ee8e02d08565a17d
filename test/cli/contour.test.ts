import { join } from 'node:path';
import { geoArea, geoContains } from 'd3-geo';
import { describe, expect, it } from 'vitest';
import * as library from '../../src/index.js';
import { box, CONTINENT, seqText } from '../groundwave/maps.js';
import { polygon } from '../rules/studies.js';
import { allot, parseCsv } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

const MODEL_I = { lat: 38, lon: -98, khz: 1700, field: 971, level: 0.5 };

function contour(flags, ...more) {
  const given = Object.entries({ ...MODEL_I, ...flags }).filter(([, value]) => value !== undefined);
  return allot('contour', ...given.flatMap(([name, value]) => [`--${name}`, value]), ...more);
}

describe('allot contour', () => {
  it('prints 360 radials: the example of 47 CFR 73.183(c)', async () => {
    const { status, stdout, stderr } = await contour({ khz: 1000, field: 282, sigma: 6 });
    const rows = parseCsv(stdout);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/^azimuth,km\n/);
    expect(rows.map((row) => Number(row.azimuth))).toEqual([...Array(360).keys()]);
    expect(rows.filter((row) => !(Math.abs(row.km - 62.5) < 0.3))).toEqual([]);
  });

  it('takes several maps, and a longitude after a space or an equals sign', async () => {
    const folder = folderWith({
      'm3.seq': seqText(box(CONTINENT, 8)),
      'poor.json': { type: 'Feature', properties: { sigma: 1 }, geometry: polygon(-98, 35, -95, 41) },
    });
    const maps = ['m3.seq', 'poor.json'].flatMap((name) => ['--conductivity', join(folder, name)]);
    const spaced = await contour({}, ...maps);
    const rows = parseCsv(spaced.stdout);
    expect([rows[90].km, rows[270].km].map(Number)).toEqual([expect.closeTo(32.7, 1), expect.closeTo(70.8, 1)]);
    expect(spaced.stderr).toBe('');
    expect(await contour({ lon: undefined }, '--lon=-98', ...maps)).toEqual(spaced);
  });

  it('says when the ground is assumed, by choice or because the map ends', async () => {
    const map = join(folderWith({ 'm3.seq': seqText(box(CONTINENT, 8)) }), 'm3.seq');
    const chosen = await contour({ lat: 21.33, lon: -157.83, conductivity: 'assumed' });
    expect(chosen.stderr).toMatch(/assumed.*4 mS\/m/);
    expect(await contour({ lat: 21.33, lon: -157.83, conductivity: map })).toEqual(chosen);
  });

  it('prints GeoJSON', async () => {
    const [{ properties, geometry }] = JSON.parse((await contour({ sigma: 8, format: 'geojson' })).stdout).features;
    expect(properties).toMatchObject({ khz: 1700, level_mvm: 0.5 });
    // d3-geo winds rings the other way from RFC 7946.
    const shape = { type: geometry.type, coordinates: [geometry.coordinates[0].toReversed()] };
    expect(geoContains(shape, [-98, 38])).toBe(true);
    expect(Math.sqrt(geoArea(shape) / Math.PI) * 6370).toBeCloseTo(70.8, 1);
  });

  it('cuts GeoJSON at 180°', async () => {
    const { stdout } = await contour({ lat: 52, lon: 179.8, sigma: 8, format: 'geojson' });
    expect(JSON.parse(stdout).features[0].geometry.type).toBe('MultiPolygon');
  });

  it.each([
    [{ lon: 98, conductivity: 'assumed' }, /West longitudes are negative/],
    [{ field: 0.5, level: 971, sigma: 8 }, /swapped/],
  ])('warns of a likely slip: %o', async (flags, warning) => {
    expect(await contour(flags)).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
  });

  it.each([
    [{}, /ground is not given/],
    [{ sigma: 8, conductivity: 'assumed' }, /cannot be used together/],
    [{ conductivity: 'no-such.seq' }, /no-such\.seq.*no such file/],
    [{ sigma: 0.008 }, /--sigma.*0\.1 to 5000/],
    [{ sigma: 8, lat: -98, lon: 38 }, /--lat.*swapped/],
    [{ sigma: 8, lon: 'west' }, /--lon/],
    [{ sigma: 8, khz: 5000 }, /--khz.*outside the AM band/],
    [{ sigma: 8, field: -971 }, /--field/],
    [{ sigma: 8, level: 0 }, /--level/],
    [{ sigma: 8, level: undefined }, /level/],
    [{ sigma: 8, format: 'kml' }, /format/],
  ])('refuses %o', async (flags, message) => {
    expect(await contour(flags)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});

it("the library's contour gives the same example, and refuses a figure out of range", async () => {
  const request = { latDeg: 38, lonDeg: -98, khz: 1000, fieldMvm: 282, levelMvm: 0.5, ground: 6 };
  expect((await library.contour(request)).radiiKm[0]).toBeCloseTo(62.5, 0);
  await expect(library.contour({ ...request, khz: 1.61 })).rejects.toThrow('khz cannot be 1.61');
  await expect(library.contour({ ...request, ground: 'm3.seq' })).rejects.toThrow(library.InputError);
});
