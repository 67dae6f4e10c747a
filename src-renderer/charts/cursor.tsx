import { useStore } from "@nanostores/react";
import { bisectCenter } from "d3-array";
import { type WritableAtom, atom } from "nanostores";
import type { CSSProperties, ReactNode } from "react";
import { fractionOf } from "#shared/plot/axes";
import type { Axis, LinePlot, Stroke, Trace } from "#shared/plot/plot";
import { useCanvas } from "./canvas";

export type Cursor = WritableAtom<number | undefined>;

/** The one cursor of all charts over frequency. */
export const $cursorHz: Cursor = atom();

interface CursorProps {
  readonly plot: LinePlot;
  readonly $cursor: Cursor;
}

export const isOn = (axis: Axis, value: number | undefined): value is number =>
  value !== undefined && value >= axis.min && value <= axis.max;

/** Places an element along a chart's x axis. */
export const leftAt = (axis: Axis, value: number): CSSProperties => ({ left: `${100 * fractionOf(axis, value)}%` });

export function CursorLine({ plot, $cursor, width }: CursorProps & { readonly width: number }): ReactNode {
  const at = useStore($cursor);
  return isOn(plot.x, at) && <Rule x={width * fractionOf(plot.x, at)} width={width} />;
}

/** One row of pixels, stretched over the plot. */
function Rule({ x, width }: { readonly x: number; readonly width: number }): ReactNode {
  return (
    <canvas aria-hidden ref={useCanvas({ width, height: 1, rem: 1 }, (brush) => brush.rule(Math.min(x, width - 1)))} />
  );
}

/** The traces' names, and their values under the cursor. */
export function Readout({ plot, $cursor }: CursorProps): ReactNode {
  const at = useStore($cursor);
  const indexOn = (trace: Trace): number | undefined => {
    const isCovered = isOn(plot.x, at) && at >= trace.x[0] && at <= trace.x[trace.x.length - 1];
    const index = isCovered ? bisectCenter(trace.x, at) : undefined;
    return index === undefined || trace.gapFollows?.(trace.x[index] > Number(at) ? index - 1 : index)
      ? undefined
      : index;
  };
  const readingOf = (trace: Trace): string | undefined => {
    const index = indexOn(trace);
    return index === undefined ? undefined : plot.y.format(trace.y[index]);
  };
  // The values are those of the nearest point, so it is that point that is named.
  const first = plot.traces.at(0);
  const x = first?.x[indexOn(first) ?? -1] ?? at;
  return (
    <Legend traces={plot.traces} readingOf={readingOf}>
      {isOn(plot.x, at) && <b>{plot.x.format(x ?? at)}</b>}
    </Legend>
  );
}

interface LegendProps<T> {
  readonly traces: readonly T[];
  readonly readingOf?: (trace: T) => string | undefined;
  readonly children?: ReactNode;
}

/** A trace without a name is left out. */
export function Legend<T extends Stroke>({ traces, readingOf, children }: LegendProps<T>): ReactNode {
  const named = traces.filter(({ name }) => name !== "");
  // Digits stand in for the frequency, and for each trace's dash and value.
  const room = ["0".repeat(13), ...named.map(({ name }) => `0000${name.replaceAll(" ", "\u00a0")}0000000`)].join(" ");
  return (
    <LegendLine room={readingOf && room}>
      {children}
      {named.map((trace, i) => (
        <span key={i}>
          <i data-dashed={trace.dashed} style={{ color: `var(--${trace.color})`, opacity: trace.opacity }} />
          {trace.name} <b>{readingOf?.(trace)}</b>
        </span>
      ))}
    </LegendLine>
  );
}

interface LegendLineProps {
  /** For a line that changes with the cursor: a text as long as its longest, which alone sets its size. */
  readonly room?: string;
  readonly children: ReactNode;
}

export function LegendLine({ room, children }: LegendLineProps): ReactNode {
  return (
    <div className="chart-legend-room" data-room={room}>
      <div className="chart-legend">{children}</div>
    </div>
  );
}
