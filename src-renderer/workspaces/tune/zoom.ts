import { clipped } from "#shared/bench/plans";
import { centreOf, contains } from "#shared/rf/sweep";
import { $cursorHz } from "../../charts/cursor";
import { $job } from "../../state/bench";
import { $fullRange, $range, $zoom } from "../../state/chart-range";

const NARROWEST_HZ = 1000;

export function zoomTo(fromHz: number, toHz: number): void {
  const [range] = clipped([{ startHz: Math.round(fromHz), stopHz: Math.round(toHz) }], $fullRange.get());
  if (range && range.stopHz - range.startHz >= NARROWEST_HZ) $zoom.set(range);
}

/** To half the width, around the cursor, or else the target. */
export function zoomIn(): void {
  const range = $range.get();
  const { startHz, stopHz } = range;
  const candidates = [$cursorHz.get(), $job.get().targetHz];
  const aroundHz = candidates.find((hertz) => hertz && contains(range, hertz)) ?? centreOf(range);
  zoomTo((startHz + aroundHz) / 2, (stopHz + aroundHz) / 2);
}

export const zoomOut = (): void => $zoom.set(undefined);
