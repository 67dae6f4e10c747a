import { bisectLeft, bisectRight } from "d3-array";
import { fractionOf } from "./axes";
import type { LinePlot, Pen, SmithTrace, Trace } from "./plot";

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** How far beyond its box a line may run before it is clipped, in heights. Infinity cannot be drawn. */
const OVERSHOOT = 4;

/** Points closer than this on a Smith chart are one point. */
const SMITH_STEP_PX = 2;

type Axes = Pick<LinePlot, "x" | "y">;

export function drawTrace(pen: Pen, trace: Trace, axes: Axes, box: Box): void {
  if (trace.dots) return drawThinned(pen, trace, axes, box);
  const straightener = new PathSimplifier(pen);
  drawThinned(straightener, trace, axes, box);
  straightener.finish();
}

/** Draws the lowest and the highest point of each pixel column, so that thinning never hides a narrow dip. */
function drawThinned(pen: Pen, trace: Trace, axes: Axes, box: Box): void {
  const { x, y, gapFollows } = trace;
  const end = Math.min(x.length, bisectRight(x, axes.x.max) + 1);
  const pixelOf = (index: number): number => box.left + box.width * fractionOf(axes.x, x[index]);
  let penDown = false;
  const visit = (index: number): void => {
    const height = Math.max(-OVERSHOOT, Math.min(OVERSHOOT, fractionOf(axes.y, y[index])));
    const pixelY = box.top + box.height * (1 - height);
    if (penDown) pen.lineTo(pixelOf(index), pixelY);
    else pen.moveTo(pixelOf(index), pixelY);
    penDown = true;
  };

  for (let i = Math.max(0, bisectLeft(x, axes.x.min) - 1); i < end; i++) {
    if (Number.isNaN(y[i])) {
      penDown = false;
      continue;
    }
    const columnEnd = Math.floor(pixelOf(i)) + 1;
    let lowest = i;
    let highest = i;
    while (i + 1 < end && pixelOf(i + 1) < columnEnd && !Number.isNaN(y[i + 1])) {
      i++;
      if (y[i] < y[lowest]) lowest = i;
      if (y[i] > y[highest]) highest = i;
    }
    visit(Math.min(lowest, highest));
    if (lowest !== highest) visit(Math.max(lowest, highest));
    if (gapFollows?.(i)) penDown = false;
  }
}

/** `box` is the square around the unit circle. */
export function drawSmithTrace(pen: Pen, { re, im, gapFollows }: SmithTrace, box: Box): void {
  const radius = box.width / 2;
  let lastX = NaN;
  let lastY = NaN;
  for (let i = 0; i < re.length; i++) {
    const x = box.left + radius * (1 + re[i]);
    const y = box.top + radius * (1 - im[i]);
    const near = Math.abs(x - lastX) < SMITH_STEP_PX && Math.abs(y - lastY) < SMITH_STEP_PX;
    if (near && i < re.length - 1) continue;
    if (i === 0 || gapFollows?.(i - 1)) pen.moveTo(x, y);
    else pen.lineTo(x, y);
    lastX = x;
    lastY = y;
  }
}

/** Too little to see. */
const TOLERANCE_PX = 0.15;

/**
 * Joins a left-to-right line's pieces where they lie on one straight line. Painting costs by the piece, and a smooth
 * curve needs only a tenth of them.
 */
export class PathSimplifier implements Pen {
  #fromX = NaN;
  #fromY = NaN;
  #lastX = NaN;
  #lastY = NaN;
  /** The slopes from the last corner that pass near every point since. */
  #leastSlope = -Infinity;
  #mostSlope = Infinity;

  constructor(private readonly pen: Pen) {}

  moveTo(x: number, y: number): void {
    this.finish();
    this.pen.moveTo(x, y);
    this.#fromX = x;
    this.#fromY = y;
  }

  lineTo(x: number, y: number): void {
    const slope = (y - this.#fromY) / (x - this.#fromX);
    if (!(slope >= this.#leastSlope && slope <= this.#mostSlope)) this.finish();
    const [run, rise] = [x - this.#fromX, y - this.#fromY];
    this.#leastSlope = Math.max(this.#leastSlope, (rise - TOLERANCE_PX) / run);
    this.#mostSlope = Math.min(this.#mostSlope, (rise + TOLERANCE_PX) / run);
    this.#lastX = x;
    this.#lastY = y;
  }

  /** Draws the piece that is still held back. */
  finish(): void {
    if (Number.isNaN(this.#lastX)) return;
    this.pen.lineTo(this.#lastX, this.#lastY);
    [this.#fromX, this.#fromY] = [this.#lastX, this.#lastY];
    [this.#lastX, this.#leastSlope, this.#mostSlope] = [NaN, -Infinity, Infinity];
  }
}
