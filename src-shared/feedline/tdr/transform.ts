import FFT from "fft.js";
import { type ComplexColumn, emptyColumn } from "../../rf/sweep";

/** Real and imaginary parts in turn, as the FFT takes them. */
export type Interleaved = Float64Array;

/** Setting up a transform costs more than running it, and there are only a dozen sizes. */
const transforms = new Map<number, FFT>();

/** Σ X·e^(+j2πkn/N), with no division by N. */
export function toTime(spectrum: Interleaved): Interleaved {
  const out = new Float64Array(spectrum.length);
  transformOf(spectrum.length / 2).inverseTransform(out, spectrum);
  for (let i = 0; i < out.length; i++) out[i] *= out.length / 2;
  return out;
}

/** The inverse of `toTime`. */
export function toFrequency(response: Interleaved): Interleaved {
  const out = new Float64Array(response.length);
  transformOf(response.length / 2).transform(out, response);
  for (let i = 0; i < out.length; i++) out[i] /= out.length / 2;
  return out;
}

export function separated(values: Interleaved): ComplexColumn {
  const column = emptyColumn(values.length / 2);
  for (let i = 0; i < column.re.length; i++) {
    column.re[i] = values[2 * i];
    column.im[i] = values[2 * i + 1];
  }
  return column;
}

/** Room for at least this many complex values, and for enough of them to draw a smooth curve. */
export function latticeFor(count: number): Interleaved {
  return new Float64Array(2 * 2 ** Math.ceil(Math.log2(Math.max(512, count))));
}

function transformOf(size: number): FFT {
  const transform = transforms.get(size) ?? new FFT(size);
  transforms.set(size, transform);
  return transform;
}
