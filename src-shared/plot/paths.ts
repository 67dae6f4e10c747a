import { bisectLeft, bisectRight } from "d3-array";
import { fractionOf } from "./axes";
import { PathSimplifier } from "./path-simplifier";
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
