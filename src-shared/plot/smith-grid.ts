import { type Complex, complex } from "../rf/complex";
import { formatFixed } from "../rf/format";
import { reflectionOf } from "../rf/reflection";

const GRID_VALUES = [0.2, 0.5, 1, 2, 5];

/** The chart's unit circle has this radius in the paths below, with y downwards as in SVG. */
export const SMITH_RADIUS = 100;

/** Half the side of the square that holds the chart and its labels. */
export const SMITH_EXTENT = 120;

interface GridLabel {
  readonly x: number;
  readonly y: number;
  readonly text: string;
}

export const smithPosition = ({ re, im }: Complex): { x: number; y: number } => ({
  x: Number((re * SMITH_RADIUS).toFixed(2)),
  y: Number((-im * SMITH_RADIUS).toFixed(2)),
});

const pair = (reflection: Complex): string => Object.values(smithPosition(reflection)).join(" ");

/** Constant r: centre (r/(1 + r), 0), radius 1/(1 + r). */
function resistanceCircle(r: number): string {
  const radius = SMITH_RADIUS / (1 + r);
  const arc = `A${radius} ${radius} 0 0 0`;
  return `M${SMITH_RADIUS} 0${arc} ${SMITH_RADIUS - 2 * radius} 0${arc} ${SMITH_RADIUS} 0`;
}

/** Constant x: centre (1, 1/x), radius 1/|x|, from the open to the rim. */
function reactanceArc(x: number): string {
  const radius = SMITH_RADIUS / Math.abs(x);
  return `M${SMITH_RADIUS} 0A${radius} ${radius} 0 0 ${x > 0 ? 1 : 0} ${pair(reflectionOf(complex(0, x), 1))}`;
}

const REACTANCES = GRID_VALUES.flatMap((x) => [x, -x]);

/** The impedance grid as an SVG path. Turned by 180° it is the admittance grid. */
export const SMITH_GRID = [
  `M${-SMITH_RADIUS} 0H${SMITH_RADIUS}`,
  ...GRID_VALUES.map(resistanceCircle),
  ...REACTANCES.map(reactanceArc),
].join("");

/** In ohms: resistances along the axis, reactances around the rim. */
export function smithLabels(referenceOhms: number): GridLabel[] {
  const ohms = (value: number): string => formatFixed(Math.abs(value) * referenceOhms, referenceOhms < 10 ? 1 : 0);
  const resistances = GRID_VALUES.map((r) => {
    const { x } = smithPosition(reflectionOf(complex(r), 1));
    return { x: x + 8, y: -5, text: ohms(r) };
  });
  const reactances = REACTANCES.map((reactance) => {
    const { x, y } = smithPosition(reflectionOf(complex(0, reactance), 1));
    return { x: x * 1.14, y: y * 1.09, text: `${reactance > 0 ? "+" : "−"}j${ohms(reactance)}` };
  });
  return [...resistances, ...reactances];
}

export function outlinePath(outline: readonly Complex[]): string {
  return `M${outline.map(pair).join("L")}Z`;
}
