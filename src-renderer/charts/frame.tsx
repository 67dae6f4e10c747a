import { type ReactNode, memo } from "react";
import { CartesianGrid, Line, LineChart, ReferenceArea, ReferenceLine, XAxis, YAxis } from "recharts";
import { fractionOf } from "#shared/plot/axes";
import type { Box } from "#shared/plot/paths";
import type { Axis, LinePlot, Tick } from "#shared/plot/plot";
import type { Size } from "./canvas";

interface FrameProps {
  readonly plot: Omit<LinePlot, "traces">;
  readonly size: Size;
}

/** Recharts wants data before it draws axes. Both run from 0 to 1, as the canvas counts. */
const CORNERS = [
  { x: 0, y: 0 },
  { x: 1, y: 1 },
];

/** The part of a chart that holds the traces. */
export function plotBox({ y }: Pick<LinePlot, "y">, { width, height, rem }: Size): Box {
  const widestLabel = Math.max(4, ...y.ticks.map(({ label }) => label.length));
  const [left, top] = [Math.round(rem * (0.5 + 0.46 * widestLabel)), Math.round(rem * 0.5)];
  return { left, top, width: Math.max(1, width - left - rem / 2), height: Math.max(1, height - top - 1.25 * rem) };
}

/** Axes, grid, bands and limits. It is drawn again only when one of them changes, never for a new sweep. */
export const Frame = memo(
  function Frame({ plot, size }: FrameProps): ReactNode {
    const { x, y, areas = [], limits = [] } = plot;
    const box = plotBox(plot, size);
    const along = (value: number): number => Math.min(1, Math.max(0, fractionOf(x, value)));
    const hasRoom = (fraction: number, rems: number): boolean => fraction * box.width > rems * size.rem;
    // The unit stands in the corner, where the last label would.
    const xTicks = ticksOf(x, ({ value, label }) =>
      hasRoom(1 - along(value), 0.25 * label.length + 0.55 * x.label.length),
    );
    return (
      <LineChart
        width={size.width}
        height={size.height}
        data={CORNERS}
        margin={{ top: box.top, right: size.width - box.left - box.width }}
        accessibilityLayer={false}
      >
        {areas.map(({ from, to, label, doubtful }) => (
          <ReferenceArea
            key={`${label}${from}`}
            x1={along(from)}
            x2={Math.min(1, Math.max(along(to), along(from) + 1.5 / box.width))}
            fill={doubtful ? "var(--warn-soft)" : "var(--band)"}
            fillOpacity={1}
            zIndex={-200}
            label={
              hasRoom(along(to) - along(from), 0.45 * label.length + 0.3) && {
                value: label,
                fill: "var(--muted)",
                position: doubtful ? "center" : "insideBottomLeft",
              }
            }
          />
        ))}
        <CartesianGrid stroke="var(--grid)" syncWithTicks />
        <XAxis dataKey="x" {...xTicks} height={size.height - box.top - box.height} />
        <YAxis dataKey="y" {...ticksOf(y, () => true)} width={box.left} />
        {limits.map((limit) => (
          <ReferenceLine key={limit} y={fractionOf(y, limit)} stroke="var(--edge)" strokeDasharray="4 4" />
        ))}
        <Line dataKey="y" stroke="none" dot={false} activeDot={false} isAnimationActive={false} />
        <text x={size.width - 2} y={size.height - size.rem * 0.25} textAnchor="end" className="chart-unit">
          {x.label}
        </text>
      </LineChart>
    );
  },
  (before, after) => before.size === after.size && signatureOf(before) === signatureOf(after),
);

function ticksOf(axis: Axis, isLabelled: (tick: Tick) => boolean): object {
  const labels = new Map(axis.ticks.map((tick) => [fractionOf(axis, tick.value), isLabelled(tick) ? tick.label : ""]));
  return {
    type: "number",
    domain: [0, 1],
    ticks: [...labels.keys()],
    tickFormatter: (fraction: number) => labels.get(fraction) ?? "",
    interval: "preserveStartEnd",
    minTickGap: 2,
    tick: { fill: "var(--muted)" },
    tickLine: false,
    tickSize: 3,
    stroke: "var(--edge)",
  };
}

function signatureOf({ plot: { x, y, areas, limits } }: FrameProps): string {
  return JSON.stringify([x, y, areas, limits]);
}
