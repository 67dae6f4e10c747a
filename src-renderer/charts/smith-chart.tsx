import { useStore } from "@nanostores/react";
import type { ReadableAtom } from "nanostores";
import { type PointerEvent, type ReactNode, memo } from "react";
import { drawSmithTrace } from "#shared/plot/paths";
import type { SmithPlot } from "#shared/plot/plot";
import { SMITH_EXTENT, SMITH_GRID, SMITH_RADIUS, outlinePath, smithLabels } from "#shared/plot/smith-grid";
import { smithPlotSvg } from "#shared/plot/svg";
import { smithPlotSummary, smithPlotTable } from "#shared/plot/words";
import { type Complex, complex } from "#shared/rf/complex";
import { rhoOfSwr } from "#shared/rf/reflection";
import { type Size, useCanvas, useSize } from "./canvas";
import { ChartCard } from "./chart-card";
import { Legend } from "./cursor";
import "./charts.css";
import "./smith-chart.css";

interface SmithChartProps {
  readonly plot: SmithPlot;
  /** The reflection under the pointer; undefined when it leaves. */
  readonly onHover?: (reflection: Complex | undefined) => void;
  readonly tools?: ReactNode;
  /** In place of the legend. */
  readonly readout?: ReactNode;
  readonly className?: string;
  /** A point that moves more often than the plot changes. */
  readonly cursor?: ReadableAtom<Complex | undefined>;
}

const RIM = SMITH_RADIUS / SMITH_EXTENT;

/** A card with the largest Smith chart that fits it. It is at least `--chart-height` high. */
export function SmithChart({ plot, onHover, tools, readout, className, cursor }: SmithChartProps): ReactNode {
  const [element, size] = useSize();
  const side = size ? Math.min(size.width, size.height) : 0;
  const { referenceOhms, swrCircle, admittance, regions } = plot;

  function hover({ clientX, clientY, currentTarget }: PointerEvent): void {
    const { left, top } = currentTarget.getBoundingClientRect();
    onHover?.(complex(((2 * (clientX - left)) / side - 1) / RIM, (1 - (2 * (clientY - top)) / side) / RIM));
  }

  return (
    <ChartCard
      title={plot.title}
      className={`smith-card ${className ?? ""}`}
      tools={tools}
      forms={{
        summary: () => smithPlotSummary(plot),
        table: () => smithPlotTable(plot),
        svg: () => smithPlotSvg(plot),
      }}
    >
      {readout ?? <Legend traces={plot.traces} />}
      <div ref={element} className="chart-surface">
        {size && (
          <div
            className="smith"
            aria-hidden
            style={{ width: side, height: side }}
            onPointerMove={hover}
            onPointerLeave={() => onHover?.(undefined)}
          >
            <Grid {...{ referenceOhms, swrCircle, admittance, regions }} />
            <Traces plot={plot} size={{ ...size, width: side, height: side }} />
            {cursor && <Cursor $cursor={cursor} size={{ ...size, width: side, height: side }} />}
          </div>
        )}
      </div>
    </ChartCard>
  );
}

const Grid = memo(function Grid(props: Omit<SmithPlot, "title" | "traces">): ReactNode {
  const { referenceOhms, swrCircle, admittance, regions = [] } = props;
  return (
    <svg viewBox={`${-SMITH_EXTENT} ${-SMITH_EXTENT} ${2 * SMITH_EXTENT} ${2 * SMITH_EXTENT}`}>
      {regions.length > 0 && <path className="smith-region" d={regions.map(outlinePath).join("")} />}
      {swrCircle && <circle className="smith-swr" r={SMITH_RADIUS * rhoOfSwr(swrCircle)} />}
      {admittance && <path className="smith-admittance" d={SMITH_GRID} transform="rotate(180)" />}
      <path className="smith-grid" d={SMITH_GRID} />
      <circle className="smith-rim" r={SMITH_RADIUS} />
      {smithLabels(referenceOhms).map(({ x, y, text }, i) => (
        <text key={i} x={x} y={y}>
          {text}
        </text>
      ))}
    </svg>
  );
});

function Traces({ plot: { traces, points = [] }, size }: { readonly plot: SmithPlot; readonly size: Size }): ReactNode {
  const margin = (size.width * (1 - RIM)) / 2;
  const box = { left: margin, top: margin, width: size.width * RIM, height: size.width * RIM };
  const canvas = useCanvas(size, (brush) => {
    brush.traces(traces, (pen, trace) => drawSmithTrace(pen, trace, box));
    for (const { reflection, label, color } of points) {
      if (label) brush.label(...placeOf(reflection, size), label, color, reflection.re > 0.6 ? "left" : "right");
    }
    for (const { reflection, color } of points) brush.dot(...placeOf(reflection, size), color);
  });
  return <canvas ref={canvas} />;
}

function Cursor({
  $cursor,
  size,
}: {
  readonly $cursor: ReadableAtom<Complex | undefined>;
  readonly size: Size;
}): ReactNode {
  const reflection = useStore($cursor);
  return reflection && <CursorDot reflection={reflection} size={size} />;
}

function CursorDot({ reflection, size }: { readonly reflection: Complex; readonly size: Size }): ReactNode {
  return <canvas ref={useCanvas(size, (brush) => brush.dot(...placeOf(reflection, size), "blue"))} />;
}

function placeOf({ re, im }: Complex, { width }: Size): [x: number, y: number] {
  return [(width / 2) * (1 + RIM * re), (width / 2) * (1 - RIM * im)];
}
