import { useStore } from "@nanostores/react";
import { type KeyboardEvent, type PointerEvent, type ReactNode, use } from "react";
import { frequencyAxis, valueAt } from "#shared/plot/axes";
import type { Axis } from "#shared/plot/plot";
import { isOn, leftAt } from "../../charts/cursor";
import { PaneContext } from "../../charts/pane-card";
import { fractionUnder, movedByKey } from "../../charts/pointer-layer";
import { $range } from "../../state/chart-range";
import { $dragged, $marks, type Mark, TARGET, moveMark, removeMarker, rounded } from "./markers";
import "./marker-handles.css";

/** The target and the markers as lines over a chart. In the main pane they have flags to drag. */
export function MarkerLines(): ReactNode {
  const withHandles = use(PaneContext)?.id === "main";
  const axis = frequencyAxis(useStore($range));
  return useStore($marks)
    .filter(({ frequencyHz }) => isOn(axis, frequencyHz))
    .map((mark) => (
      <div
        key={mark.index}
        className="mark"
        style={{ ...leftAt(axis, mark.frequencyHz), color: `var(--${mark.color})` }}
      >
        {withHandles && <Handle mark={mark} axis={axis} />}
      </div>
    ));
}

interface HandleProps {
  readonly mark: Mark;
  readonly axis: Axis;
}

function Handle({ mark: { index, frequencyHz, label }, axis }: HandleProps): ReactNode {
  function drag(event: PointerEvent): void {
    const plotArea = event.currentTarget.closest(".chart-plot");
    if (!plotArea || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    $dragged.set({ index, frequencyHz: rounded(valueAt(axis, fractionUnder(event, plotArea))) });
  }

  function drop(): void {
    moveMark(index, $dragged.get()?.frequencyHz ?? frequencyHz);
    $dragged.set(undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Delete" || event.key === "Backspace") return removeMarker(index);
    const moved = movedByKey(event, axis, frequencyHz);
    if (moved !== undefined) moveMark(index, rounded(moved));
  }

  return (
    <div
      className="mark-handle"
      data-target={index === TARGET}
      role="slider"
      tabIndex={0}
      aria-label={index === TARGET ? "Target on the chart" : `Marker ${label} on the chart`}
      aria-valuemin={axis.min}
      aria-valuemax={axis.max}
      aria-valuenow={frequencyHz}
      aria-valuetext={axis.format(frequencyHz)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={drag}
      onLostPointerCapture={drop}
      onKeyDown={onKeyDown}
    >
      <span>{label}</span>
    </div>
  );
}
