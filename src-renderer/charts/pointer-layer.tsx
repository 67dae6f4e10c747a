import { type KeyboardEvent, type MouseEvent, type ReactNode, useState } from "react";
import { fractionOf, valueAt } from "#shared/plot/axes";
import type { Axis, LinePlot } from "#shared/plot/plot";
import { type Cursor, isOn } from "./cursor";

export interface Gestures {
  /** A double click, or Enter at the cursor. */
  readonly onPick?: (x: number) => void;
  /** A stretch of x was dragged over. */
  readonly onZoom?: (from: number, to: number) => void;
}

/** Less than this share of the axis is a click that slipped. */
const LEAST_DRAG = 0.015;

const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -0.005,
  ArrowDown: -0.005,
  ArrowRight: 0.005,
  ArrowUp: 0.005,
  PageDown: -0.1,
  PageUp: 0.1,
  Home: -1,
  End: 1,
};

const clamped = (fraction: number): number => Math.min(1, Math.max(0, fraction));

/** How far along `area` the pointer is, from 0 to 1. */
export function fractionUnder({ clientX }: MouseEvent, area: Element): number {
  const { left, width } = area.getBoundingClientRect();
  return clamped((clientX - left) / width);
}

/** Where a slider's key takes a value along an axis; undefined for any other key. Shift takes ten steps. */
export function movedByKey(event: KeyboardEvent, axis: Axis, value: number): number | undefined {
  const step = KEY_STEPS[event.key];
  if (step === undefined) return undefined;
  event.preventDefault();
  return valueAt(axis, clamped(fractionOf(axis, value) + step * (event.shiftKey ? 10 : 1)));
}

/** Turns pointer and keys on a plot into the cursor, a pick or a zoom. */
export function PointerLayer(props: Gestures & { readonly plot: LinePlot; readonly $cursor: Cursor }): ReactNode {
  const { plot, $cursor, onPick, onZoom } = props;
  const { x } = plot;
  const [drag, setDrag] = useState<readonly [from: number, to: number]>();
  const [keyed, setKeyed] = useState<number>();
  const [from, to] = drag?.toSorted((a, b) => a - b) ?? [0, 0];
  const spoken = isOn(x, keyed) ? keyed : valueAt(x, 0.5);
  const under = (event: MouseEvent): number => fractionUnder(event, event.currentTarget);

  function onKeyDown(event: KeyboardEvent): void {
    const at = $cursor.get();
    if (event.key === "Enter") return onPick?.(isOn(x, at) ? at : spoken);
    const moved = movedByKey(event, x, isOn(x, at) ? at : spoken);
    if (moved === undefined) return;
    $cursor.set(moved);
    setKeyed(moved);
  }

  /** Takes the end from the event, because on a busy page the last move may not have been rendered yet. */
  function endDrag(event: MouseEvent): void {
    if (!drag) return;
    const [left, right] = [drag[0], under(event)].toSorted((a, b) => a - b);
    if (right - left > LEAST_DRAG) onZoom?.(valueAt(x, left), valueAt(x, right));
  }

  return (
    <div
      className="chart-pointer"
      role="slider"
      tabIndex={0}
      aria-label={`Cursor on ${plot.title}`}
      aria-valuemin={x.min}
      aria-valuemax={x.max}
      aria-valuenow={spoken}
      aria-valuetext={x.format(spoken)}
      onKeyDown={onKeyDown}
      onBlur={() => $cursor.set(undefined)}
      onDoubleClick={(event) => onPick?.(valueAt(x, under(event)))}
      onPointerDown={(event) => {
        $cursor.set(valueAt(x, under(event)));
        if (!onZoom || event.pointerType === "touch" || event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag([under(event), under(event)]);
      }}
      onPointerMove={(event) => {
        $cursor.set(valueAt(x, under(event)));
        if (drag) setDrag([drag[0], under(event)]);
      }}
      onPointerUp={endDrag}
      onLostPointerCapture={() => setDrag(undefined)}
      onPointerLeave={(event) => event.pointerType !== "touch" && $cursor.set(undefined)}
    >
      {drag && <div className="chart-drag" style={{ left: `${100 * from}%`, width: `${100 * (to - from)}%` }} />}
    </div>
  );
}
