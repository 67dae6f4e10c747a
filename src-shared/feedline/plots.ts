import { max, median } from "d3-array";
import { frequencyAxis, linearAxis, roundedAxis } from "../plot/axes";
import type { Axis, LinePlot, Trace } from "../plot/plot";
import { bandAreas } from "../plot/sweep-plots";
import type { Band } from "../rf/bands";
import { METRES_PER_FOOT } from "../rf/constants";
import { type Units, formatDb, formatFixed, formatLength, formatOhms } from "../rf/format";
import { contains, rangeOf } from "../rf/sweep";
import type { CableType } from "./cable-type";
import { newLossDb } from "./condition";
import { type MeasuredFeedline, matchedLossDb, measuredOn } from "./feedline";
import { firstAndLast } from "./history";
import type { CableMeasurement, LossCurve } from "./measure/measurement";
import { isEnd } from "./tdr/events";
import type { FaultSurvey } from "./tdr/locate";
import type { WindowName } from "./tdr/response";
import { type DistanceCurve, impulseView, stepView } from "./tdr/views";

const EARLIER = { first: { name: "First", color: "purple" }, last: { name: "Before", color: "orange" } } as const;

export function lossPlot(
  loss: LossCurve,
  measurement: CableMeasurement,
  bands: readonly Band[],
  type: CableType | undefined,
  earlier: readonly MeasuredFeedline[],
): LinePlot {
  const x = loss.frequencyHz;
  const traces: Trace[] = [{ name: "Measured", color: "blue", x, y: loss.lossDb.map((lossDb) => Math.max(0, lossDb)) }];
  if (type && newLossDb(measurement, type, x[0]) !== undefined) {
    const y = x.map((frequencyHz) => newLossDb(measurement, type, frequencyHz) ?? NaN);
    traces.push({ name: `New ${type.name}`, color: "green", dashed: true, x, y });
  }
  const range = rangeOf(loss);
  const compared = firstAndLast(earlier);
  compared.forEach((cable, k) => {
    const shared = cable.frequencyHz.filter((atHz) => contains(range, atHz));
    const y = shared.map((atHz) => matchedLossDb(cable, atHz));
    const { name, color } = k === compared.length - 1 ? EARLIER.last : EARLIER.first;
    if (shared.length > 1) traces.push({ name: `${name}, ${measuredOn(cable)}`, color, x: shared, y });
  });
  const top = Math.max(0.1, ...traces.map(({ y }) => max(y as Float64Array) ?? 0));
  return {
    title: "Matched loss",
    x: frequencyAxis(range),
    y: roundedAxis("dB", 0, top, formatDb),
    traces,
    areas: bandAreas(bands, range),
  };
}

export function impulsePlot(survey: FaultSurvey, window: WindowName, units: Units): LinePlot {
  const curve = impulseView(survey, window);
  const y = roundedAxis("ρ", 0, Math.max(0.05, max(curve.values) ?? 0), (rho) => formatFixed(rho, 3));
  return { title: "Echoes", y, ...overDistance(curve, "Echo", survey, units) };
}

export function stepPlot(survey: FaultSurvey, window: WindowName, units: Units): LinePlot {
  const curve = stepView(survey, window);
  const endM = survey.events.find(isEnd)?.distanceM ?? Infinity;
  const inCable = curve.values.filter((_, i) => curve.distanceM[i] < endM);
  const y = roundedAxis("Ω", 0, 2 * (median(inCable) ?? survey.sweep.referenceOhms), formatOhms);
  const name = curve.isSketch ? "Only a sketch: start the sweep lower for the true curve" : "Impedance";
  return { title: "Impedance along the cable", y, ...overDistance(curve, name, survey, units) };
}

function overDistance(
  { distanceM, values }: DistanceCurve,
  name: string,
  { events }: FaultSurvey,
  units: Units,
): Pick<LinePlot, "x" | "traces" | "pins"> {
  const [unit, unitM] = units === "metric" ? ["m", 1] : ["ft", METRES_PER_FOOT];
  const x = distanceM.map((metres) => metres / unitM);
  const axis: Axis = linearAxis(unit, 0, x[x.length - 1], (value) => formatLength(value * unitM, units));
  return {
    x: axis,
    traces: [{ name, color: "blue", x, y: values }],
    pins: events.map((event) => ({ value: event.distanceM / unitM, label: formatLength(event.distanceM, units) })),
  };
}
