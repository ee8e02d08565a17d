import { expect, it } from 'vitest';
import { Lattice } from '../../dist/rules/open-ground.js';
import { outlinesOf } from '../../dist/siting/outlines.js';
import { inside, seeded, signedArea } from './support.js';

it('outlines just the cells given, with rings that do not touch themselves and run as RFC 7946 asks', () => {
  const random = seeded(2);
  const lattice = new Lattice({ latDeg: 0, lonDeg: 0 }, 1, 1, 10, 12);
  let holes = 0;
  for (let trial = 0; trial < 100; trial++) {
    const cells = Uint8Array.from({ length: 120 }, (_, i) => Number(i < 108 && i % 12 < 11 && random() < 0.7));
    const polygons = outlinesOf(lattice, cells);
    const holders = (i) =>
      polygons.filter((each) => inside([each], { latDeg: Math.floor(i / 12) + 0.5, lonDeg: (i % 12) + 0.5 }));
    expect(cells.map((_, i) => holders(i).length)).toEqual(cells);
    for (const rings of polygons) {
      expect(rings.map((ring) => signedArea(ring) > 0)).toEqual(rings.map((_, i) => i === 0));
      for (const ring of rings) expect(new Set(ring.map(String)).size).toBe(ring.length - 1);
      holes += rings.length - 1;
    }
  }
  expect(holes).toBeGreaterThan(100);
});
