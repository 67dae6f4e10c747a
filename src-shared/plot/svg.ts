import { rhoOfSwr } from "../rf/reflection";
import { fractionOf } from "./axes";
import { type Box, type Pen, drawSmithTrace, drawTrace } from "./paths";
import type { Color, LinePlot, SmithPlot, Stroke } from "./plot";
import { SMITH_EXTENT, SMITH_GRID, SMITH_RADIUS, outlinePath, smithLabels, smithPosition } from "./smith-grid";

// Charts as self-contained SVG on white, for files and reports.

const INK = "#1b2430";
const GRID = "#cfd6de";
const BAND = "#e3f1e8";
const PALETTE: Record<Color, string> = {
  blue: "#0b63c4",
  orange: "#c25400",
  green: "#00795a",
  purple: "#9a3f8f",
  red: "#c1272d",
  grey: "#667085",
};
const LEGEND_LINE = 18;

/** Makes any text safe in HTML and SVG, between tags or in a quoted attribute. */
export function escapeMarkup(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, " ").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function linePlotSvg(plot: LinePlot, width = 720, height = 340): string {
  const box = { left: 52, top: 28, width: width - 68, height: height - 68 };
  const bottom = box.top + box.height;
  const xOf = (value: number): number => round(box.left + box.width * clamp(fractionOf(plot.x, value)));
  const yOf = (value: number): number => round(bottom - box.height * clamp(fractionOf(plot.y, value)));
  const across = (value: number): string => `M${box.left} ${yOf(value)}h${box.width}`;
  const down = (value: number): string => `M${xOf(value)} ${box.top}V${bottom}`;
  const pins = (plot.pins ?? []).filter(({ value }) => value >= plot.x.min && value <= plot.x.max);

  return page(plot, width, height, [
    ...(plot.areas ?? []).flatMap(({ from, to, label, doubtful }) => [
      `<path d="${down(from)}H${Math.max(xOf(to), xOf(from) + 1)}V${box.top}Z" fill="${doubtful ? GRID : BAND}"/>`,
      text(label, (xOf(from) + xOf(to)) / 2, box.top - 6, "middle", 10),
    ]),
    line([...plot.x.ticks.map(({ value }) => down(value)), ...plot.y.ticks.map(({ value }) => across(value))], GRID),
    line((plot.limits ?? []).map(across), PALETTE.grey, "5 4"),
    ...pins.flatMap(({ value, label }) => [line([down(value)], INK, "2 3"), text(label, xOf(value) + 4, box.top + 12)]),
    ...plot.x.ticks.map(({ value, label }) => text(label, xOf(value), bottom + 15, "middle")),
    ...plot.y.ticks.map(({ value, label }) => text(label, box.left - 6, yOf(value), "end")),
    text(plot.x.label, box.left + box.width, bottom + 31, "end"),
    text(plot.y.label, 4, 9),
    `<svg x="${box.left}" y="${box.top}" width="${box.width}" height="${box.height}">`,
    ...plot.traces
      .toReversed()
      .map((trace) => stroked(trace, (pen) => drawTrace(pen, trace, plot, { ...box, left: 0, top: 0 }))),
    "</svg>",
  ]);
}

export function smithPlotSvg(plot: SmithPlot, size = 360): string {
  const zoom = size / (2 * SMITH_EXTENT);
  const margin = (SMITH_EXTENT - SMITH_RADIUS) * zoom;
  const box: Box = { left: margin, top: margin, width: size - 2 * margin, height: size - 2 * margin };
  const onChart = (parts: string[]): string =>
    `<g transform="translate(${size / 2} ${size / 2}) scale(${zoom})" stroke-width="0.6">${parts.join("")}</g>`;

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
    onChart(
      (plot.points ?? []).flatMap(({ reflection, label, color }) => {
        const { x, y } = smithPosition(reflection);
        return [`<circle cx="${x}" cy="${y}" r="3" fill="${PALETTE[color]}"/>`, text(label, x + 5, y - 5, "start", 8)];
      }),
    ),
  ]);
}

/** The frame around a chart, with a legend below it where there are several traces. */
function page({ title, traces }: LinePlot | SmithPlot, width: number, height: number, parts: string[]): string {
  const legend = (traces.length > 1 ? traces : []).flatMap((trace: Stroke, i) => {
    const y = height + LEGEND_LINE * i + 6;
    return [`<path d="M12 ${y}h24" ${strokeAttributes(trace)}/>`, text(trace.name, 42, y)];
  });
  const fullHeight = height + (legend.length / 2) * LEGEND_LINE;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${fullHeight}" viewBox="0 0 ${width} ${fullHeight}"`,
    ` role="img" font-family="system-ui, sans-serif" fill="${INK}"><title>${escapeMarkup(title)}</title>`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    ...parts,
    ...legend,
    "</svg>",
  ].join("");
}

function stroked(stroke: Stroke, draw: (pen: Pen) => void): string {
  const path: string[] = [];
  const dots: string[] = [];
  const step = (command: string) => (x: number, y: number) => {
    path.push(`${command}${round(x)} ${round(y)}`);
    if (stroke.dots) dots.push(`<circle cx="${round(x)}" cy="${round(y)}" r="3" fill="${PALETTE[stroke.color]}"/>`);
  };
  draw({ moveTo: step("M"), lineTo: step("L") });
  return `<path d="${path.join("")}" ${strokeAttributes(stroke)}/>${dots.join("")}`;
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

const round = (pixels: number): number => Math.round(pixels * 10) / 10;
const clamp = (fraction: number): number => Math.max(0, Math.min(1, fraction));
