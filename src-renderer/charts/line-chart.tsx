import { atom } from "nanostores";
import { type ReactNode, useState } from "react";
import { fractionOf } from "#shared/plot/axes";
import { drawTrace } from "#shared/plot/paths";
import type { LinePlot, Tick } from "#shared/plot/plot";
import { linePlotSvg } from "#shared/plot/svg";
import { linePlotSummary, linePlotTable } from "#shared/plot/words";
import { type Size, useCanvas, useSize } from "./canvas";
import { ChartCard } from "./chart-card";
import { type Cursor, CursorLine, Readout, isOn, leftAt } from "./cursor";
import { Frame, plotBox } from "./frame";
import { type Gestures, PointerLayer } from "./pointer-layer";
import "./charts.css";

interface LineChartProps extends Gestures {
  readonly plot: LinePlot;
  /** `$cursorHz` for a chart over frequency. Left out, the chart has a cursor of its own. */
  readonly cursor?: Cursor;
  /** Controls beside the title. */
  readonly tools?: ReactNode;
  readonly className?: string;
  /** Laid over the plot area, to be placed with `leftAt`. */
  readonly children?: ReactNode;
  /** What stands for them in a saved picture. */
  readonly pinsOfChildren?: () => readonly Tick[];
}

/** A card with a chart that fills it. It is at least `--chart-height` high. */
export function LineChart({
  plot,
  cursor,
  tools,
  className,
  children,
  pinsOfChildren,
  ...gestures
}: LineChartProps): ReactNode {
  const [$ownCursor] = useState((): Cursor => atom());
  const [element, size] = useSize();
  const $cursor = cursor ?? $ownCursor;
  return (
    <ChartCard
      title={plot.title}
      unit={plot.y.label}
      className={className}
      tools={tools}
      forms={{
        summary: () => linePlotSummary(plot),
        table: () => linePlotTable(plot),
        svg: () => linePlotSvg({ ...plot, pins: plot.pins ?? pinsOfChildren?.() }),
      }}
    >
      <Readout plot={plot} $cursor={$cursor} />
      <div ref={element} className="chart-surface">
        {size && (
          <>
            <div aria-hidden>
              <Frame plot={plot} size={size} />
            </div>
            <div className="chart-plot" style={plotBox(plot, size)}>
              <Traces plot={plot} size={{ ...size, ...plotBox(plot, size) }} />
              {isAboveScale(plot) && (
                <p className="chart-note">The whole curve is above {plot.y.ticks.at(-1)?.label}</p>
              )}
              <Pins plot={plot} />
              <CursorLine plot={plot} $cursor={$cursor} width={plotBox(plot, size).width} />
              <PointerLayer plot={plot} $cursor={$cursor} {...gestures} />
              {children}
            </div>
          </>
        )}
      </div>
    </ChartCard>
  );
}

function Traces({ plot, size }: { readonly plot: LinePlot; readonly size: Size }): ReactNode {
  const box = { ...size, left: 0, top: 0 };
  const canvas = useCanvas(size, (brush) =>
    brush.traces(plot.traces, (pen, trace) => drawTrace(pen, trace, plot, box)),
  );
  return <canvas ref={canvas} aria-hidden />;
}

/** An empty chart would look like a fault. */
function isAboveScale({ traces: [trace], x, y }: LinePlot): boolean {
  let isAbove = false;
  for (let i = 0; i < (trace?.y.length ?? 0); i++) {
    if (!isOn(x, trace.x[i])) continue;
    if (trace.y[i] <= y.max) return false;
    isAbove ||= trace.y[i] > y.max;
  }
  return isAbove;
}

function Pins({ plot: { x, pins = [] } }: { readonly plot: LinePlot }): ReactNode {
  return pins
    .filter(({ value }) => isOn(x, value))
    .map(({ value, label }, i) => (
      <div key={i} className="chart-pin" data-flipped={fractionOf(x, value) > 0.75} style={leftAt(x, value)}>
        <span style={{ top: `${(i % 3) * 1.1}rem` }}>{label}</span>
      </div>
    ));
}
