const [PLUS, MINUS, POINT, ZERO, NINE, LOWER_E, UPPER_E] = Array.from("+-.09eE", (symbol) => symbol.charCodeAt(0));

/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** While a whole number is below this, one more digit leaves it exact. */
const EXACT_LIMIT = 9e14;

/**
 * Reads numbers such as `-1.25e-3` in place. Cutting each out for `Number` takes several times as long,
 * and this is where the time of reading a large file goes.
 */
export class PlainNumbers {
  position = 0;

  constructor(private readonly text: string) {}

  /** The number at `position`, which moves past it; NaN where there is none. */
  next(): number {
    const { text } = this;
    const start = this.position;
    let at = start;
    let code = text.charCodeAt(at);
    const sign = code === MINUS ? -1 : 1;
    if (code === MINUS || code === PLUS) code = text.charCodeAt(++at);

    // The digits are leading·10^trailingCount + trailing.
    let leading = 0;
    let trailing = 0;
    let trailingCount = 0;
    let pointAt = -1;
    const firstDigit = at;
    for (; ; code = text.charCodeAt(++at)) {
      if (code >= ZERO && code <= NINE) {
        if (leading < EXACT_LIMIT) {
          leading = leading * 10 + (code - ZERO);
        } else {
          trailing = trailing * 10 + (code - ZERO);
          trailingCount++;
        }
      } else if (code === POINT && pointAt < 0) pointAt = at;
      else break;
    }
    if (at - firstDigit === (pointAt < 0 ? 0 : 1)) return NaN;

    this.position = at;
    const exponent = code === LOWER_E || code === UPPER_E ? this.exponent() : 0;
    const decimals = (pointAt < 0 ? 0 : at - pointAt - 1) - trailingCount - exponent;
    if (trailingCount === 0 && decimals <= 0 && -decimals < POWERS.length) return sign * leading * POWERS[-decimals];
    if (!(decimals >= 0 && decimals < POWERS.length && trailingCount < 8)) {
      return Number(text.slice(start, this.position));
    }
    if (trailingCount === 0) return (sign * leading) / POWERS[decimals];
    return sign * quotient(leading, trailing / POWERS[trailingCount], POWERS[decimals]);
  }

  private exponent(): number {
    const { text } = this;
    let code = text.charCodeAt(++this.position);
    const sign = code === MINUS ? -1 : 1;
    if (code === MINUS || code === PLUS) code = text.charCodeAt(++this.position);
    let value = code >= ZERO && code <= NINE ? 0 : NaN;
    for (; code >= ZERO && code <= NINE; code = text.charCodeAt(++this.position)) value = value * 10 + (code - ZERO);
    return sign * value;
  }
}

/** (whole + fraction)/divisor, rounded once: a first quotient is corrected by its exact remainder. */
function quotient(whole: number, fraction: number, divisor: number): number {
  const first = whole / divisor;
  const product = first * divisor;
  return first + (whole - product - productError(first, divisor, product) + fraction) / divisor;
}

/** What rounding took from a·b, by Dekker's splitting into halves whose products are exact. */
function productError(a: number, b: number, product: number): number {
  const aHigh = highHalf(a);
  const bHigh = highHalf(b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

function highHalf(value: number): number {
  const scaled = value * (2 ** 27 + 1);
  return scaled - (scaled - value);
}
