// Placing text where nothing can measure it: an SVG file is written without a font at hand.

/** A generous width of one character, in font sizes. */
const CHARACTER_WIDTH = 0.58;

export interface Label {
  readonly text: string;
  /** Of its middle. */
  readonly x: number;
  readonly y: number;
  readonly size: number;
}

export const widthOfText = (text: string, size: number): number => text.length * size * CHARACTER_WIDTH;

export function shortened(text: string, size: number, width: number): string {
  const room = Math.floor(width / (size * CHARACTER_WIDTH));
  const characters = Array.from(text);
  return characters.length <= room ? text : `${characters.slice(0, room - 1).join("")}…`;
}

/** Moves a label sideways until all of it lies between two edges. */
export function keptWithin(label: Label, left: number, right: number): Label {
  const half = widthOfText(label.text, label.size) / 2;
  return { ...label, x: Math.max(left + half, Math.min(right - half, label.x)) };
}

/** Each label takes the first of `shiftsY` at which it covers no earlier one, and is left out where none does. */
export function withoutOverlaps(labels: readonly Label[], shiftsY: readonly number[]): Label[] {
  const placed: Label[] = [];
  for (const label of labels) {
    const tries = shiftsY.map((shift) => ({ ...label, y: label.y + shift }));
    const free = tries.find((candidate) => !placed.some((other) => overlap(candidate, other)));
    if (free) placed.push(free);
  }
  return placed;
}

function overlap(a: Label, b: Label): boolean {
  const reach = (widthOfText(a.text, a.size) + widthOfText(b.text, b.size)) / 2;
  return Math.abs(a.x - b.x) < reach && Math.abs(a.y - b.y) < (a.size + b.size) / 2;
}
