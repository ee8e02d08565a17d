import { describe, expect, it } from 'vitest';
import { polygonsContain } from '../../src/geo/polygon.js';
import { box, errorText, inputOf, lines, load } from './fixtures.js';

const TILE = '9999  2.0000  35.0000  100.0000  40.0000  95.00  1.00';
const END = '9998  1.0000  1.0000  1.0000  1.0000  1.00  1.00';
const BOUNDARY = '1  36.1000  98.2500  37.0000  98.0000  8.00  1.50';
const seq = (...rows) => ({ 'm3.seq': lines(TILE, ...rows, END) });
const segmentsOf = async (files) => [...(await load(files)).conductivity[0].segments];
const area = (properties, geometry = box(-100, 35, -95, 40)) => ({ type: 'Feature', properties, geometry });

describe('a .seq file', () => {
  it('has its longitudes turned east-positive', async () =>
    expect(await segmentsOf(seq(BOUNDARY))).toEqual([36.1, -98.25, 37, -98, 8, 1.5]));

  it('is read with tabs, CRLF, signs and exponents', async () => {
    const text = `${TILE}\r\n1\t+36.1\t9.825E1\t37.\t98\t8\t.5\r\n9998\r\n`;
    expect(await segmentsOf({ 'm3.seq': text })).toEqual([36.1, -98.25, 37, -98, 8, 0.5]);
  });

  it('keeps records past the announced count, outside the tile, with equal sides, and with any id', async () => {
    const rows = ['2 45 80 46 80 4 2', '3 36 98 37 98 4 4', '9998 36 98 36.5 98 4 2', '9999 36 98 37 98.5 4 2'];
    const segments = await segmentsOf(seq(...rows, '10001 38 98 39 98 4 2'));
    expect(segments.filter((_, i) => i % 6 === 2)).toEqual([46, 37, 36.5, 37, 39]);
  });

  it('leaves out a segment of no length', async () => {
    const study = await load(seq(BOUNDARY, '2 36 98 36 98 4 2'));
    expect(inputOf(study, 'conductivity')).toMatchObject({ read: 2, leftOut: { 'a segment of no length': 1 } });
  });

  it("decodes Canada's codes", async () => {
    const segments = await segmentsOf(seq('1 50 98 51 98 101 102', '2 50 97 51 97 110 120', '3 50 96 51 96 199 5000'));
    expect(segments.filter((_, i) => i % 6 >= 4)).toEqual([1, 2, 10, 20, 2, 5000]);
  });

  it.each([
    [lines(TILE, BOUNDARY), /cut short/],
    [lines(TILE, BOUNDARY, '2 36 98 37', END), /line 3: The line is not seven numbers/],
    [lines(TILE, BOUNDARY, '2 36 98 37 98 4 x', END), /line 3: The line is not seven numbers/],
    [lines(TILE, '1 36 -98 37 -98 4 2', END), /west as positive/],
    [lines(TILE, '1 36 98 37 98 0 2', END), /conductivity is not between/],
    [lines(TILE, END), /no boundaries/],
    ['<html>Access denied</html>', /neither an M3 .seq file nor GeoJSON/],
  ])('is refused: case %#', async (text, cause) => expect(await errorText({ 'm3.seq': text })).toMatch(cause));
});

describe('several conductivity files', () => {
  it('are kept in order, each in its own form', async () => {
    const features = [area({ sigma: 2 }), area({ 'Conductivity (mS/m)': '7.5' })];
    const files = { ...seq(BOUNDARY), 'own.txt': { type: 'FeatureCollection', features } };
    const { conductivity } = await load(files, { conductivity: ['m3.seq', 'own.txt'] });
    const areas = [{ sigmaMsm: 2, polygons: [box(-100, 35, -95, 40).coordinates] }, { sigmaMsm: 7.5 }];
    expect(conductivity).toMatchObject([{ kind: 'boundaries' }, { kind: 'areas', areas }]);
  });

  it("include Hawaii's when it lies beside m3.seq", async () => {
    const { inputs } = await load({ ...seq(BOUNDARY), 'M3HW.SEQ': lines('1 21 158 21.5 158 2 5000', END) });
    expect(inputs.filter(({ role }) => role === 'conductivity').map(({ path }) => path)).toEqual([
      'm3.seq',
      'M3HW.SEQ',
    ]);
  });
});

describe('GeoJSON areas', () => {
  it.each([
    ['the whole world', box(-180, -90, 180, 90), [-98, 10, 179], []],
    ['the western hemisphere', box(-180, 0, 0, 80), [-98, -1, -179], [10]],
    ['a box across 180°', box(170, 30, -170, 60), [175, -175], [-98]],
    ['a box in Europe', box(5, 30, 15, 60), [10], [-10]],
  ])('can be %s', async (_, geometry, inside, outside) => {
    const study = await load({ 'g.json': area({ sigma: 4 }, geometry) }, { conductivity: 'g.json' });
    const { polygons } = study.conductivity[0].areas[0];
    const holds = (lonDeg) => polygonsContain(polygons, { latDeg: 40, lonDeg });
    expect([...inside, ...outside].filter(holds)).toEqual(inside);
  });

  it.each([
    [area({}), /no conductivity/],
    [area({ sigma: 0.004 }), /not S\/m/],
    [area({ sigma: 4, conductivity: 8 }), /disagree/],
    [area({ sigma: 4 }, box(35, -100, 40, -95)), /longitude first/],
    [area({ sigma: 4 }, box(35, -80, 40, -75)), /longitude first/],
    [area({ sigma: 4 }, box(95, 35, 100, 40)), /West longitudes are negative/],
    [area({ sigma: 4 }, box(5e5, 4e6, 6e5, 5e6)), /EPSG:4326/],
    [area({ sigma: 4 }, { type: 'Point', coordinates: [-98, 38] }), /"Point" is not a GeoJSON area/],
    [{ type: 'FeatureCollection', features: [] }, /no features/],
  ])('are refused: case %#', async (json, cause) =>
    expect(await errorText({ 'g.json': json }, { conductivity: 'g.json' })).toMatch(cause),
  );
});
