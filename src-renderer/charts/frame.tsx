import { type ReactNode, memo } from "react";
import { CartesianGrid, Line, LineChart, ReferenceLine, XAxis, YAxis } from "recharts";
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
    const { x, y, limits = [] } = plot;
    const box = plotBox(plot, size);
    const hasRoom = (fraction: number, rems: number): boolean => fraction * box.width > rems * size.rem;
    // The unit stands in the corner, where the last label would.
    const xTicks = ticksOf(x, ({ value, label }) =>
      hasRoom(1 - fractionOf(x, value), 0.25 * label.length + 0.55 * x.label.length),
    );
    return (
      <>
        <Areas plot={plot} size={size} />
        <LineChart
          width={size.width}
          height={size.height}
          data={CORNERS}
          margin={{ top: box.top, right: size.width - box.left - box.width }}
          accessibilityLayer={false}
        >
          <CartesianGrid stroke="var(--grid)" syncWithTicks />
          <XAxis dataKey="x" {...xTicks} tickMargin={0.3 * size.rem - 3} height={size.height - box.top - box.height} />
          <YAxis dataKey="y" {...ticksOf(y, () => true)} width={box.left} />
          {limits.map((limit) => (
            <ReferenceLine key={limit} y={fractionOf(y, limit)} stroke="var(--edge)" strokeDasharray="4 4" />
          ))}
          <Line dataKey="y" stroke="none" dot={false} activeDot={false} isAnimationActive={false} />
          <text x={size.width - 2} y={size.height - size.rem * 0.25} textAnchor="end" className="chart-unit">
            {x.label}
          </text>
        </LineChart>
      </>
    );
  },
  (before, after) => before.size === after.size && signatureOf(before) === signatureOf(after),
);

/** Not Recharts' own areas: it loses one that takes the place of another in the same layer. */
function Areas({ plot, size }: FrameProps): ReactNode {
  const { areas = [] } = plot;
  const box = plotBox(plot, size);
  const along = (value: number): number => box.width * Math.min(1, Math.max(0, fractionOf(plot.x, value)));
  return (
    <div className="chart-plot" style={box}>
      {areas.map(({ from, to, label, doubtful }, i) => {
        const [left, width] = [along(from), Math.max(1.5, along(to) - along(from))];
        // A narrow band's name may run on as far as the next band.
        const next = areas.slice(i + 1).find((area) => area.from > from);
        const room = doubtful ? width : (next ? along(next.from) : box.width) - left;
        return (
          <div key={i} className="chart-area" data-doubtful={doubtful} style={{ left, width }}>
            {room > (0.5 * label.length + 0.5) * size.rem && label}
          </div>
        );
      })}
    </div>
  );
}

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
