import type { Pen } from "./plot";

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
