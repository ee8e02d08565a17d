/** Long range: the residue series for a smooth sphere, with both antennas on the ground. */

import { add, type Complex, complex, divide, magnitude, multiply, polar, subtract } from './complex.js';

/** Enough for six digits at the shortest range where the series is used. */
const MODES = 48;
const INTEGRATION_STEPS = 24;

/** |a′ₛ|, the zeros of the Airy function's derivative. The expansion is too coarse for the first two. */
function airyPrimeZero(s: number): number {
  if (s <= 2) return [1.0187929716, 3.2481975822][s - 1];
  const z = (3 * Math.PI * (4 * s - 3)) / 8;
  return z ** (2 / 3) * (1 - 7 / (48 * z ** 2) + 35 / (288 * z ** 4));
}

/** The root of w′(t) = q·w(t), followed from a perfect conductor along dt/dq = 1/(t − q²) by Runge-Kutta. */
function modeRoot(s: number, q: Complex): Complex {
  const qSquared = multiply(q, q);
  // The slope a step of `h` along `k` away from `t`, written out because it runs 4,600 times a curve.
  const slope = (share: number, t: Complex, k: Complex, h: number): Complex => {
    const re = t.re + k.re * h - qSquared.re * share * share;
    const im = t.im + k.im * h - qSquared.im * share * share;
    const norm = re * re + im * im;
    return { re: (q.re * re + q.im * im) / norm, im: (q.im * re - q.re * im) / norm };
  };
  let t = polar(airyPrimeZero(s), -Math.PI / 3);
  for (let step = 0; step < INTEGRATION_STEPS; step++) {
    // The root moves fastest while q is small, so the steps start short.
    const from = (step / INTEGRATION_STEPS) ** 2;
    const h = ((step + 1) / INTEGRATION_STEPS) ** 2 - from;
    const k1 = slope(from, t, t, 0);
    const k2 = slope(from + h / 2, t, k1, h / 2);
    const k3 = slope(from + h / 2, t, k2, h / 2);
    const k4 = slope(from + h, t, k3, h);
    t = {
      re: t.re + ((k1.re + 2 * k2.re + 2 * k3.re + k4.re) * h) / 6,
      im: t.im + ((k1.im + 2 * k2.im + 2 * k3.im + k4.im) * h) / 6,
    };
  }
  return t;
}

/** |W|(x) = √(πx)·|Σ exp(−j·x·tₛ) / (tₛ − q²)| for the surface impedance q. */
export function residueSeries(q: Complex): (x: number) => number {
  const qSquared = multiply(q, q);
  const roots = Array.from({ length: MODES }, (_, i) => modeRoot(i + 1, q));
  return (x) => {
    let sum = complex(0);
    for (const t of roots) {
      if (x * (t.im - roots[0].im) < -16) break;
      sum = add(sum, divide(polar(Math.exp(x * t.im), -x * t.re), subtract(t, qSquared)));
    }
    return Math.sqrt(Math.PI * x) * magnitude(sum);
  };
}
