/** Short range: Norton's flat-earth attenuation, with Wait's correction for the earth's curvature. */

import { add, type Complex, complex, divide, magnitude, multiply, polar, polynomial, scale } from './complex.js';

const ROOT_PI = Math.sqrt(Math.PI);

/** Past this numerical distance the power series loses more digits than the asymptotic one. */
const ASYMPTOTIC_FROM = 16;

/** F = 1 + √π·u·exp(u²)·erfc(−u) = Σ √π·uⁿ / Γ((n + 1)/2). */
const POWER_SERIES: number[] = [1, ROOT_PI];
for (let n = 2; n < 150; n++) POWER_SERIES.push((2 * POWER_SERIES[n - 2]) / (n - 1));

/** F ~ −Σ (2n − 1)!! / (2p)ⁿ, from n = 1. */
const ASYMPTOTIC_SERIES: number[] = [0, -1];
for (let n = 2; n < ASYMPTOTIC_FROM; n++) ASYMPTOTIC_SERIES.push(ASYMPTOTIC_SERIES[n - 1] * (2 * n - 1));

/** Norton's attenuation function, of u = −j√p, where p is the numerical distance. */
function norton(u: Complex): Complex {
  const size = magnitude(u);
  if (size * size >= ASYMPTOTIC_FROM) return polynomial(divide(complex(-0.5), multiply(u, u)), ASYMPTOTIC_SERIES);
  return polynomial(u, POWER_SERIES, 30 + Math.ceil(30 * size));
}

/**
 * |W| for the normalized distance x and surface impedance q, with p = j·x·q²:
 *
 *   W = F + [1 − j√(πp) − (1 + 2p)F] / 4q³ + [1 − j√(πp)(1 − p) − 2p + 5p²/6 + (p²/2 − 1)F] / 4q⁶
 */
export function flatEarthAttenuation(x: number, q: Complex): number {
  const u = multiply(polar(Math.sqrt(x), -Math.PI / 4), q);
  const f = norton(u);
  const first = add(polynomial(u, [1, ROOT_PI]), multiply(polynomial(u, [-1, 0, 2]), f));
  const second = add(polynomial(u, [1, ROOT_PI, 2, ROOT_PI, 5 / 6]), multiply(polynomial(u, [-1, 0, 0, 0, 0.5]), f));
  const qCubed = multiply(q, multiply(q, q));
  return magnitude(add(f, scale(divide(add(first, divide(second, qCubed)), qCubed), 0.25)));
}
