/** The few complex operations that the groundwave series need. */

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function complex(re: number, im = 0): Complex {
  return { re, im };
}

export function polar(radius: number, angleRad: number): Complex {
  return complex(radius * Math.cos(angleRad), radius * Math.sin(angleRad));
}

export function add(a: Complex, b: Complex): Complex {
  return complex(a.re + b.re, a.im + b.im);
}

export function subtract(a: Complex, b: Complex): Complex {
  return complex(a.re - b.re, a.im - b.im);
}

export function scale(a: Complex, factor: number): Complex {
  return complex(a.re * factor, a.im * factor);
}

export function multiply(a: Complex, b: Complex): Complex {
  return complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

export function divide(a: Complex, b: Complex): Complex {
  const norm = b.re * b.re + b.im * b.im;
  return complex((a.re * b.re + a.im * b.im) / norm, (a.im * b.re - a.re * b.im) / norm);
}

export function magnitude(a: Complex): number {
  return Math.sqrt(a.re * a.re + a.im * a.im);
}

export function squareRoot(a: Complex): Complex {
  return polar(Math.sqrt(magnitude(a)), Math.atan2(a.im, a.re) / 2);
}

/** c[0] + c[1]·z + c[2]·z² + …, for real coefficients. */
export function polynomial(z: Complex, coefficients: readonly number[], terms = coefficients.length): Complex {
  let re = 0;
  let im = 0;
  for (let n = terms - 1; n >= 0; n--) {
    const nextRe = re * z.re - im * z.im + coefficients[n];
    im = re * z.im + im * z.re;
    re = nextRe;
  }
  return complex(re, im);
}
