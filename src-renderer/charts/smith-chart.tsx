import "./charts.css";
import "./smith-chart.css";
import { type PointerEvent, type ReactNode, memo } from "react";
import { drawSmithTrace } from "#shared/plot/paths";
import type { SmithPlot, SmithPoint } from "#shared/plot/plot";
import { SMITH_EXTENT, SMITH_GRID, SMITH_RADIUS, outlinePath, smithLabels } from "#shared/plot/smith-grid";
import { smithPlotSvg } from "#shared/plot/svg";
import { smithPlotSummary, smithPlotTable } from "#shared/plot/words";
import { type Complex, abs, complex } from "#shared/rf/complex";
import { rhoOfSwr } from "#shared/rf/reflection";
import { ChartCard } from "./chart-card";
import { Legend } from "./cursor";
import { type Size, useSize, useTraces } from "./surface";

interface SmithChartProps {
  readonly plot: SmithPlot;
  /** The reflection under the pointer; undefined when it leaves. */
  readonly onHover?: (reflection: Complex | undefined) => void;
  readonly tools?: ReactNode;
  /** In place of the legend. */
  readonly readout?: ReactNode;
  readonly className?: string;
  /** `SmithDot`s that move more often than the plot changes. */
  readonly children?: ReactNode;
}

const RIM = SMITH_RADIUS / SMITH_EXTENT;

/** A card with the largest Smith chart that fits it. It is at least `--chart-height` high. */
export function SmithChart({ plot, onHover, tools, readout, className, children }: SmithChartProps): ReactNode {
  const [element, size] = useSize();
  const side = size ? Math.min(size.width, size.height) : 0;
  const { referenceOhms, swrCircle, admittance, regions, points = [] } = plot;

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
            {points.map((point, i) => (
              <SmithDot key={i} {...point} />
            ))}
            {children}
          </div>
        )}
      </div>
    </ChartCard>
  );
}

export function SmithDot({ reflection, label, color }: SmithPoint): ReactNode {
  if (!(abs(reflection) < 1 / RIM)) return null;
  // Rounded to about a pixel, so that noise moves nothing.
  const [x, y] = [reflection.re, -reflection.im].map((part) => Math.round(200 * RIM * part) / 4);
  return (
    <div
      className="smith-dot"
      data-flipped={reflection.re > 0.6}
      style={{ transform: `translate(${x}%, ${y}%)`, color: `var(--${color})` }}
    >
      {label && <span>{label}</span>}
    </div>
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

function Traces({ plot, size }: { readonly plot: SmithPlot; readonly size: Size }): ReactNode {
  const margin = (size.width * (1 - RIM)) / 2;
  const box = { left: margin, top: margin, width: size.width * RIM, height: size.width * RIM };
  return <canvas ref={useTraces(size, plot.traces, (pen, trace) => drawSmithTrace(pen, trace, box))} />;
}
