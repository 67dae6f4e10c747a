import { rhoOfSwr } from "../rf/reflection";
import { fractionOf } from "./axes";
import { type Box, drawSmithTrace, drawTrace } from "./paths";
import type { Color, LinePlot, Pen, SmithPlot, Stroke } from "./plot";
import { SMITH_EXTENT, SMITH_GRID, SMITH_RADIUS, outlinePath, smithLabels, smithPosition } from "./smith-grid";

// Charts as self-contained SVG on white, for files and reports.

const INK = "#1b2430";
const GRID = "#cfd6de";
const BAND = "#e3f1e8";
const DOUBT = "#e9eaee";
const PALETTE: Record<Color, string> = {
  blue: "#0b63c4",
  orange: "#c25400",
  green: "#00795a",
  purple: "#9a3f8f",
  red: "#c1272d",
  grey: "#667085",
};
const LEGEND_LINE = 18;
const CAPTION_LINE = 20;

const NOT_IN_XML = /[^\P{Cc}\n\t]|[\p{Cs}\ufffe\uffff]/gu;

/** Makes any text safe in HTML and SVG, between tags or in a quoted attribute. */
export function escapeMarkup(text: string): string {
  return text.replace(NOT_IN_XML, " ").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function linePlotSvg(plot: LinePlot, width = 720, height = 340): string {
  const box = { left: 52, top: 34, width: width - 72, height: height - 74 };
  const [right, bottom] = [box.left + box.width, box.top + box.height];
  const xOf = (value: number): number => round(box.left + box.width * clamp(fractionOf(plot.x, value)));
  const yOf = (value: number): number => round(bottom - box.height * clamp(fractionOf(plot.y, value)));
  const across = (value: number): string => `M${box.left} ${yOf(value)}h${box.width}`;
  const down = (value: number): string => `M${xOf(value)} ${box.top}V${bottom}`;
  const areas = (plot.areas ?? []).filter(({ from, to }) => to >= plot.x.min && from <= plot.x.max);
  const pins = (plot.pins ?? []).filter(({ value }) => value >= plot.x.min && value <= plot.x.max);
  const labelAt = (content: string, x: number, y: number, size: number): Label =>
    keptWithin({ text: content, x, y, size }, box.left, right);
  const areaLabels = areas.map(({ from, to, label }) => labelAt(label, (xOf(from) + xOf(to)) / 2, box.top - 7, 10));
  const pinLabels = pins.map(({ value, label }) => labelAt(label, xOf(value), box.top + 11, 12));

  return page(plot, width, height, [
    ...areas.map(
      ({ from, to, doubtful }) =>
        `<path d="${down(from)}H${Math.max(xOf(to), xOf(from) + 1)}V${box.top}Z" fill="${doubtful ? DOUBT : BAND}"/>`,
    ),
    line([...plot.x.ticks.map(({ value }) => down(value)), ...plot.y.ticks.map(({ value }) => across(value))], GRID),
    line([`M${box.left} ${box.top}H${right}V${bottom}H${box.left}Z`], GRID),
    line((plot.limits ?? []).map(across), PALETTE.grey, "5 4"),
    ...pins.map(({ value }) => line([down(value)], INK, "2 3")),
    ...plot.x.ticks.map(({ value, label }) => text(label, xOf(value), bottom + 15, "middle")),
    ...plot.y.ticks.map(({ value, label }) => text(label, box.left - 6, yOf(value), "end")),
    text(plot.x.label, right, bottom + 31, "end"),
    text(plot.y.label, 4, 9),
    `<svg x="${box.left}" y="${box.top}" width="${box.width}" height="${box.height}">`,
    ...plot.traces
      .toReversed()
      .map((trace) => stroked(trace, (pen) => drawTrace(pen, trace, plot, { ...box, left: 0, top: 0 }))),
    "</svg>",
    haloed([...withoutOverlaps(areaLabels, [0, -11]), ...withoutOverlaps(pinLabels, [0, 14, 28, 42])]),
  ]);
}

export function smithPlotSvg(plot: SmithPlot, size = 360): string {
  const zoom = size / (2 * SMITH_EXTENT);
  const margin = (SMITH_EXTENT - SMITH_RADIUS) * zoom;
  const box: Box = { left: margin, top: margin, width: size - 2 * margin, height: size - 2 * margin };
  const onChart = (parts: string[]): string =>
    `<g transform="translate(${size / 2} ${size / 2}) scale(${zoom})" stroke-width="0.6">${parts.join("")}</g>`;
  const points = (plot.points ?? []).map((point) => ({ ...point, ...smithPosition(point.reflection) }));
  const pointLabels = points.map(({ label, x, y }) =>
    keptWithin({ text: label, x, y: y - 8, size: 8 }, -SMITH_EXTENT, SMITH_EXTENT),
  );

  return page(plot, size, size, [
    onChart([
      ...(plot.regions ?? []).map((outline) => `<path d="${outlinePath(outline)}" fill="${BAND}"/>`),
      plot.admittance ? `<g transform="rotate(180)">${line([SMITH_GRID], GRID, "2 2")}</g>` : "",
      line([SMITH_GRID], GRID),
      `<circle r="${SMITH_RADIUS}" fill="none" stroke="${PALETTE.grey}"/>`,
      plot.swrCircle
        ? `<circle r="${rhoOfSwr(plot.swrCircle) * SMITH_RADIUS}" fill="none" stroke="${PALETTE.green}" stroke-dasharray="3 2"/>`
        : "",
      ...smithLabels(plot.referenceOhms).map((label) => text(label.text, label.x, label.y, "middle", 7)),
    ]),
    ...plot.traces.toReversed().map((trace) => stroked(trace, (pen) => drawSmithTrace(pen, trace, box))),
    onChart([
      haloed(withoutOverlaps(pointLabels, [0, 17, -9, 26])),
      ...points.map(({ x, y, color }) => `<circle cx="${x}" cy="${y}" r="3" fill="${PALETTE[color]}"/>`),
    ]),
  ]);
}

/** What a picture is of. */
export interface Caption {
  /** Of the antenna or the part. */
  readonly name?: string;
  /** Such as the date and the target. */
  readonly facts: readonly string[];
}

/** One of these charts under a heading, for a picture that leaves Feedpoint by itself. */
export function captioned(svg: string, title: string, { name, facts }: Caption): string {
  const [width, height] = (/viewBox="0 0 (\S+) (\S+)"/.exec(svg) ?? []).slice(1).map(Number);
  const heading = name === undefined ? title : `${name}: ${title}`;
  const lines = [
    ...wrapped(heading.split(" "), " ", 15, width - 16).map((content) => ({ content, size: 15 })),
    ...wrapped(facts, " · ", 12, width - 16).map((content) => ({ content, size: 12 })),
  ];
  const top = 10 + CAPTION_LINE * lines.length;
  return sheet(heading, width, top + height, [
    ...lines.map(({ content, size }, i) => text(content, 4, 14 + CAPTION_LINE * i, "start", size)),
    `<g transform="translate(0 ${top})">${svg}</g>`,
  ]);
}

/** The frame around a chart, with a legend below it where there are several traces. */
function page({ title, traces }: LinePlot | SmithPlot, width: number, height: number, parts: string[]): string {
  const named = traces.filter(({ name }: Stroke) => name !== "");
  const legend = legendOf(traces.length > 1 ? named : [], width, height);
  return sheet(title, width, height + legend.lines * LEGEND_LINE, [...parts, ...legend.parts]);
}

function sheet(title: string, width: number, height: number, parts: string[]): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    ` role="img" font-family="system-ui, sans-serif" fill="${INK}"><title>${escapeMarkup(title)}</title>`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    ...parts,
    "</svg>",
  ].join("");
}

/** The entries run on in lines, like words. */
function legendOf(strokes: readonly Stroke[], width: number, top: number): { parts: string[]; lines: number } {
  let [x, lines] = [Infinity, 0];
  const parts = strokes.map((stroke) => {
    const name = shortened(stroke.name, 12, width - 60);
    const needed = 42 + widthOfText(name, 12);
    if (x + needed > width) [x, lines] = [12, lines + 1];
    const [left, y] = [round(x), top + LEGEND_LINE * (lines - 1) + 6];
    x += needed;
    return `<path d="M${left} ${y}h24" ${strokeAttributes(stroke)}/>${text(name, left + 30, y)}`;
  });
  return { parts, lines };
}

function stroked(stroke: Stroke, draw: (pen: Pen) => void): string {
  const path: string[] = [];
  const dots: string[] = [];
  const step = (command: string) => (x: number, y: number) => {
    path.push(`${command}${round(x)} ${round(y)}`);
    dots.push(`<circle cx="${round(x)}" cy="${round(y)}" r="3" fill="${PALETTE[stroke.color]}"/>`);
  };
  draw({ moveTo: step("M"), lineTo: step("L") });
  return `<path d="${path.join("")}" ${strokeAttributes(stroke)}/>${stroke.dots || dots.length === 1 ? dots.join("") : ""}`;
}

function strokeAttributes({ color, dashed, opacity = 1 }: Stroke): string {
  const dashes = dashed ? ` stroke-dasharray="6 4"` : "";
  return `fill="none" stroke="${PALETTE[color]}" stroke-width="2" stroke-linejoin="round" opacity="${opacity}"${dashes}`;
}

function line(paths: string[], color: string, dashes = "none"): string {
  return `<path d="${paths.join("")}" fill="none" stroke="${color}" stroke-dasharray="${dashes}"/>`;
}

function text(content: string, x: number, y: number, anchor = "start", size = 12): string {
  const place = `x="${round(x)}" y="${round(y)}" text-anchor="${anchor}" dominant-baseline="middle"`;
  return `<text ${place} font-size="${size}">${escapeMarkup(content)}</text>`;
}

/** Labels that stay readable over lines. Not `paint-order`, which some editors of documents ignore. */
function haloed(labels: readonly Label[]): string {
  const texts = labels.map((label) => text(label.text, label.x, label.y, "middle", label.size)).join("");
  return `<g stroke="#fff" stroke-width="3" stroke-linejoin="round" aria-hidden="true">${texts}</g>${texts}`;
}

const round = (pixels: number): number => Math.round(pixels * 10) / 10;
const clamp = (fraction: number): number => Math.max(0, Math.min(1, fraction));

// Placing text where nothing can measure it: an SVG file is written without a font at hand.

/** A generous width of one character, in font sizes. */
const CHARACTER_WIDTH = 0.58;

interface Label {
  readonly text: string;
  /** Of its middle. */
  readonly x: number;
  readonly y: number;
  readonly size: number;
}

const widthOfText = (text: string, size: number): number => text.length * size * CHARACTER_WIDTH;

function shortened(text: string, size: number, width: number): string {
  const room = Math.floor(width / (size * CHARACTER_WIDTH));
  const characters = Array.from(text);
  return characters.length <= room ? text : `${characters.slice(0, room - 1).join("")}…`;
}

/** Joins pieces into lines that fit. */
function wrapped(pieces: readonly string[], joint: string, size: number, width: number): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const fits = lines.length > 0 && widthOfText(`${lines.at(-1)}${joint}${piece}`, size) <= width;
    lines.push(fits ? `${lines.pop()}${joint}${piece}` : shortened(piece, size, width));
  }
  return lines;
}

/** Moves a label sideways until all of it lies between two edges. */
function keptWithin(label: Label, left: number, right: number): Label {
  const half = widthOfText(label.text, label.size) / 2;
  return { ...label, x: Math.max(left + half, Math.min(right - half, label.x)) };
}

/** Each label takes the first of `shiftsY` at which it covers no earlier one, and is left out where none does. */
function withoutOverlaps(labels: readonly Label[], shiftsY: readonly number[]): Label[] {
  const placed: Label[] = [];
  for (const label of labels) {
    const tries = shiftsY.map((shift) => ({ ...label, y: label.y + shift }));
    const free = tries.find((candidate) => !placed.some((other) => overlap(candidate, other)));
    if (free) placed.push(free);
  }
  return placed;
}

function overlap(a: Label, b: Label): boolean {
  const reach = (widthOfText(`${a.text} `, a.size) + widthOfText(`${b.text} `, b.size)) / 2;
  return Math.abs(a.x - b.x) < reach && Math.abs(a.y - b.y) < (a.size + b.size) / 2;
}
