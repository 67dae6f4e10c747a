import { useStore } from "@nanostores/react";
import { computed } from "nanostores";
import type { ReactNode } from "react";
import type { SmithPoint } from "#shared/plot/plot";
import { smithTrace } from "#shared/plot/sweep-plots";
import type { Complex } from "#shared/rf/complex";
import { SYSTEM_OHMS } from "#shared/rf/constants";
import { formatFrequency, formatImpedance } from "#shared/rf/format";
import { covers, nearestIndex } from "#shared/rf/grid";
import { figuresAt, reflectionAt } from "#shared/rf/interpolate";
import { indexNearestTo } from "#shared/rf/sweep";
import { $cursorHz, LegendLine } from "../../charts/cursor";
import { SmithChart } from "../../charts/smith-chart";
import { Button } from "../../components/button";
import { changePreferences, usePreferences } from "../../state/bench";
import { $held, $inSight } from "../../state/chart-range";
import { $marks } from "./markers";

/** The measured point nearest to the cursor, as the other charts read it. */
const $atCursor = computed([$inSight, $cursorHz], (sweep, cursorHz) => {
  if (!sweep || cursorHz === undefined || !covers(sweep.frequencyHz, cursorHz)) return undefined;
  const frequencyHz = sweep.frequencyHz[nearestIndex(sweep.frequencyHz, cursorHz)];
  return { frequencyHz, ...figuresAt(sweep, frequencyHz) };
});

const $cursorDot = computed($atCursor, (at) => at?.reflection);

export function SweepSmithChart(): ReactNode {
  const [sweep, held, marks] = [useStore($inSight), useStore($held), useStore($marks)];
  const { admittanceGrid } = usePreferences();
  const points = marks.flatMap(({ frequencyHz, label, color }): SmithPoint[] =>
    sweep && covers(sweep.frequencyHz, frequencyHz)
      ? [{ reflection: reflectionAt(sweep, frequencyHz), label: label.charAt(0), color }]
      : [],
  );
  const traces = [
    sweep && smithTrace(sweep, { name: "The sweep", color: "blue" }),
    held && smithTrace(held, { name: "Held", color: "purple" }),
  ].filter((trace) => trace !== undefined);
  const referenceOhms = sweep?.referenceOhms ?? SYSTEM_OHMS;
  return (
    <SmithChart
      plot={{ title: "Smith chart", referenceOhms, traces, points, swrCircle: 2, admittance: admittanceGrid }}
      onHover={moveCursor}
      tools={GRID_SWITCH}
      readout={READOUT}
      cursor={$cursorDot}
    />
  );
}

function moveCursor(reflection: Complex | undefined): void {
  const sweep = $inSight.get();
  $cursorHz.set(sweep && reflection && sweep.frequencyHz[indexNearestTo(sweep, reflection)]);
}

const HINT = "In the shaded circle the SWR is below 2";

function Readout(): ReactNode {
  const at = useStore($atCursor);
  return (
    <LegendLine room={HINT}>
      {at ? <b>{`${formatFrequency(at.frequencyHz)}: ${formatImpedance(at.impedance)}`}</b> : HINT}
    </LegendLine>
  );
}

function GridSwitch(): ReactNode {
  const { admittanceGrid } = usePreferences();
  return (
    <Button
      look="quiet"
      title="Admittance grid"
      aria-pressed={admittanceGrid}
      onClick={() => changePreferences({ admittanceGrid: !admittanceGrid })}
    >
      Y grid
    </Button>
  );
}

const READOUT = <Readout />;
const GRID_SWITCH = <GridSwitch />;
