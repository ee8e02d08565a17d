import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { borderLines, landPolygons } from '../../src/geo/atlas.js';
import { coasts } from '../../src/geo/coastline.js';
import { EdgeIndex, EdgeList } from '../../src/geo/edges.js';
import { LineSet } from '../../src/geo/lines.js';
import { polygonsContain, rectangle } from '../../src/geo/polygon.js';
import { AreaMap } from '../../src/groundwave/area-map.js';

const at = (latDeg, lonDeg) => ({ latDeg, lonDeg });
const degrees = (least, most) => fc.noBias(fc.integer({ min: 1000 * least, max: 1000 * most })).map((n) => n / 1000);

describe('polygons', () => {
  it('hold what is inside the outer ring and outside the holes', () => {
    const frame = [[...rectangle(-100, 30, -90, 40), ...rectangle(-96, 34, -94, 36)]];
    const points = [at(32, -95), at(35, -95), at(41, -95), at(29, -95), at(35, -89)];
    expect(points.map((point) => polygonsContain(frame, point))).toEqual([true, false, false, false, false]);
  });

  it.each([-178, 182])('may cross 180°, with the far side written as %d', (eastDeg) => {
    const box = [rectangle(178, 50, eastDeg, 54)];
    const inside = [179, 180, -180, -179, 177, -177, 0].map((lonDeg) => polygonsContain(box, at(52, lonDeg)));
    expect(inside).toEqual([true, true, true, true, false, false, false]);
  });
});

describe('distance to a line', () => {
  const parallel = new LineSet([rectangle(-120, 49, -95, 49)[0]]);

  it('follows a parallel, and does not bow into a great circle', () => {
    expect(parallel.distanceKm(at(45, -107.3))).toBeCloseTo(4 * 111.18, 1);
  });

  it('is infinite past the limit', () => {
    expect(parallel.distanceKm(at(45, -107), 445)).toBeLessThan(445);
    expect(parallel.distanceKm(at(45, -107), 444)).toBe(Number.POSITIVE_INFINITY);
  });

  it('is the least of the distances to its edges, each taken alone', () => {
    const lines = borderLines('mexico');
    const all = new LineSet(lines);
    const edges = lines.flatMap((line) => line.slice(1).map((end, i) => new LineSet([[line[i], end]])));
    fc.assert(
      fc.property(degrees(20, 40), degrees(-125, -90), fc.constantFrom(50, 450, Infinity), (lat, lon, limitKm) => {
        const leastKm = Math.min(...edges.map((edge) => edge.distanceKm(at(lat, lon))));
        expect(all.distanceKm(at(lat, lon), limitKm)).toBeCloseTo(leastKm <= limitKm ? leastKm : Infinity, 6);
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  it('finds the borders on the 49th parallel, in the Great Lakes, along Alaska and on the Rio Grande', () => {
    const canada = new LineSet(borderLines('canada'));
    expect(Math.abs(canada.distanceKm(at(47, -108)) - 2 * 111.18)).toBeLessThan(1.5);
    expect(canada.distanceKm(at(42.25, -81))).toBeLessThan(10);
    expect(canada.distanceKm(at(65, -141))).toBeLessThan(1);
    // Seattle is on the coast, which is no border.
    expect(canada.distanceKm(at(47.6, -122.33))).toBeGreaterThan(80);
    expect(new LineSet(borderLines('mexico')).distanceKm(at(27.5, -99.5))).toBeLessThan(4);
  });
});

describe('an index of edges', () => {
  it('finds edges on both sides of 180°, and none far away', () => {
    const list = new EdgeList(1);
    list.add(179.9, 52, -179.9, 52, 7);
    list.add(170, 52, 170.1, 52, 8);
    const index = new EdgeIndex(list);
    expect(index.near(at(52.1, 179.95), 30).map((edge) => index.tags[edge])).toEqual([7, 7]);
    expect(index.near(at(52, 0), 30)).toEqual([]);
  });

  it('may be empty', () => {
    expect(new EdgeIndex(new EdgeList()).near(at(0, 0), 1000)).toEqual([]);
  });
});

describe('the coastline', () => {
  it('answers from the pages that it fetches as it does from all of them', () => {
    const mapOf = ({ edges, meridians }) => new AreaMap(edges, [1], meridians);
    const full = mapOf(coasts());
    for (let at = 0; at < full.edges.coordinates.length; at++) full.edges.pages.fetch(at);
    fc.assert(
      fc.property(degrees(-70, 80), degrees(-180, 180), (lat, lon) => {
        const point = at(lat, lon);
        expect(mapOf(coasts()).sigmaMsm(point)).toBe(full.sigmaMsm(point));
        expect(coasts().edges.near(point, 500)).toEqual(full.edges.near(point, 500));
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  it('has the edges that topojson-client decodes', () => {
    const expected = new EdgeList();
    for (const ring of landPolygons('10m').flat()) {
      for (let i = 1; i < ring.length; i++) expected.add(...ring[i - 1], ...ring[i], 0);
    }
    // Arcs come in another order, and some run the other way, so the edges are compared by their sums.
    const sums = ({ coordinates: c, tags }) => {
      const total = { count: tags.length, ends: 0, lengths: 0 };
      for (let at = 0; at < c.length; at += 4) {
        total.ends += c[at] + c[at + 2] + 3 * (c[at + 1] + c[at + 3]);
        total.lengths += Math.abs(c[at] - c[at + 2]) + Math.abs(c[at + 1] - c[at + 3]);
      }
      return total;
    };
    const { count, ends, lengths } = sums(expected);
    const { edges } = coasts();
    for (let at = 0; at < edges.coordinates.length; at++) edges.pages.fetch(at);
    expect(sums(edges)).toEqual({ count, ends: expect.closeTo(ends, 3), lengths: expect.closeTo(lengths, 3) });
  });
});
