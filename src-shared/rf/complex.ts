export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const polar = (magnitude: number, radians: number): Complex =>
  complex(magnitude * Math.cos(radians), magnitude * Math.sin(radians));

export const ZERO: Complex = complex(0);
export const ONE: Complex = complex(1);

export const add = (a: Complex, b: Complex): Complex => complex(a.re + b.re, a.im + b.im);
export const sub = (a: Complex, b: Complex): Complex => complex(a.re - b.re, a.im - b.im);
export const mul = (a: Complex, b: Complex): Complex => complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
export const scale = (a: Complex, factor: number): Complex => complex(a.re * factor, a.im * factor);
export const conj = (a: Complex): Complex => complex(a.re, -a.im);
export const absSquared = (a: Complex): number => a.re * a.re + a.im * a.im;
// Math.hypot is several times slower, and no quantity here comes near overflow.
export const abs = (a: Complex): number => Math.sqrt(absSquared(a));
export const arg = (a: Complex): number => Math.atan2(a.im, a.re);
export const isFiniteComplex = (a: Complex): boolean => Number.isFinite(a.re) && Number.isFinite(a.im);

export function div(a: Complex, b: Complex): Complex {
  const norm = absSquared(b);
  return complex((a.re * b.re + a.im * b.im) / norm, (a.im * b.re - a.re * b.im) / norm);
}

export const inverse = (a: Complex): Complex => div(ONE, a);
export const exp = (a: Complex): Complex => polar(Math.exp(a.re), a.im);
export const log = (a: Complex): Complex => complex(Math.log(absSquared(a)) / 2, arg(a));

/** The root with Re ≥ 0. The smaller part comes from a division, because a subtraction would cancel. */
export function sqrt(a: Complex): Complex {
  const larger = Math.sqrt((abs(a) + Math.abs(a.re)) / 2);
  if (larger === 0) return ZERO;
  const smaller = Math.abs(a.im) / (2 * larger);
  const sign = a.im < 0 ? -1 : 1;
  return a.re >= 0 ? complex(larger, sign * smaller) : complex(smaller, sign * larger);
}

export const sinh = (a: Complex): Complex =>
  complex(Math.sinh(a.re) * Math.cos(a.im), Math.cosh(a.re) * Math.sin(a.im));
export const cosh = (a: Complex): Complex =>
  complex(Math.cosh(a.re) * Math.cos(a.im), Math.sinh(a.re) * Math.sin(a.im));

/** (tanh x + j·tan y)/(1 + j·tanh x·tan y), which stays finite where sinh and cosh overflow. */
export function tanh(a: Complex): Complex {
  const real = Math.tanh(a.re);
  const imaginary = Math.tan(a.im);
  return div(complex(real, imaginary), complex(1, real * imaginary));
}

export const atanh = (a: Complex): Complex => scale(log(div(add(ONE, a), sub(ONE, a))), 0.5);

export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;
export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;
