export { seeded } from '../study/fixtures.js';

/** Twice the area in square degrees, positive when the ring runs anticlockwise. */
export const signedArea = (ring) => ring.slice(1).reduce((sum, [x, y], i) => sum + ring[i][0] * y - x * ring[i][1], 0);

export function inside(polygons, { latDeg: y, lonDeg: x }) {
  const crosses = ([x1, y1], [x2, y2]) => y1 > y !== y2 > y && x < x1 + ((x2 - x1) * (y - y1)) / (y2 - y1);
  return polygons
    .flat()
    .reduce((odd, ring) => ring.slice(1).reduce((o, to, i) => o !== crosses(ring[i], to), odd), false);
}

/** Random points of the areas, half of them just inside a corner, where they are likeliest to be wrong. */
export function pointsIn(polygons, count, random, nearDeg) {
  const corners = polygons.flat(2);
  const points = [];
  for (let tries = 0; corners.length > 0 && points.length < count && tries < 50 * count; tries++) {
    const [lon, lat] = corners[Math.floor(random() * corners.length)];
    const offDeg = () => (2 * random() - 1) * nearDeg * (tries % 2 ? 1 : 10);
    const point = { latDeg: lat + offDeg(), lonDeg: lon + offDeg() };
    if (inside(polygons, point)) points.push(point);
  }
  return points;
}
