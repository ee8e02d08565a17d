/** A site's contours on their own, since the inner ones are specks on a map of the country. */

import { RADIANS_PER_DEGREE } from '../../../geo/sphere.js';
import { figure } from '../../labels.js';
import { type Content, markup } from '../../markup.js';
import { ringPath } from '../common/paths.js';
import { contoursKm, data, type Site } from './plan.js';

const PLOT_RADIUS = 48;

export function span(radiiKm: readonly number[]): string {
  const [least, most] = [Math.min(...radiiKm), Math.max(...radiiKm)].map((km) => figure(km));
  return least === most ? `${most} km` : `${least}–${most} km`;
}

export function contourPlot(site: Site): Content {
  const contours = contoursKm(site);
  if (contours.length === 0) return undefined;
  const unitsPerKm = PLOT_RADIUS / (Math.max(...contours[0]) || 1);
  const shapes = contours.map((radiiKm, level) => {
    const corners = radiiKm.map((km, i) => {
      const bearing = ((360 * i) / radiiKm.length) * RADIANS_PER_DEGREE;
      return [km * unitsPerKm * Math.sin(bearing), -km * unitsPerKm * Math.cos(bearing)] as const;
    });
    return markup`<path class="contour level-${level}" d="${ringPath(corners)}"/>`;
  });
  const reaches = contours.map(
    (radiiKm, level) => markup`<dt>${data.levelsMvm[level]} mV/m</dt><dd>${span(radiiKm)}</dd>`,
  );
  return markup`<div class="plot"><svg class="plot-figure" viewBox="-50 -50 100 100" role="img" aria-label="Groundwave contours, north up">${shapes}</svg><div><h4>Contours, outside in</h4><dl class="facts">${reaches}</dl></div></div>`;
}
