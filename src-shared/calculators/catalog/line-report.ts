import { max } from "d3-array";
import {
  type LineConstants,
  type Phasors,
  matchedLineLossDb,
  phasorsAlong,
  powerOf,
  rlgcOf,
  velocityFactorOf,
} from "../../feedline/line";
import { roundedAxis } from "../../plot/axes";
import { type Complex, abs, complex } from "../../rf/complex";
import { type Units, formatNumber } from "../../rf/format";
import { decibelsOf } from "../../rf/reflection";
import type { Row, Section } from "../calculator";
import { type Spot, extremesOf, reflectionOfPhasors, wavelengthOn } from "../physics/driven-line";
import { type Picture, lengthAxis, stepsTo } from "../picture";
import { UNIT_LENGTHS, fine, fineImpedance, fineLength, lossPerLength, perLength } from "../text";
import { velocityRow } from "./cross-section";

/** Voltages and currents are peak values. */
interface Levels {
  readonly inputW: number;
  readonly deliveredW: number;
  readonly inputVolts: number;
  readonly loadVolts: number;
  readonly highestVolts: Spot;
  readonly lowestVolts: Spot;
  readonly highestAmps: Spot;
}

export function levelsOf(atLoad: Phasors, line: LineConstants, lengthM: number): Levels {
  const atInput = phasorsAlong(atLoad, line, lengthM);
  const { highest, lowest } = extremesOf(atLoad, line, lengthM, "volts");
  // Into a pure reactance, rounding leaves a trace of power of either sign.
  const wattsAt = (at: Phasors): number => (powerOf(at) > 1e-12 * abs(at.volts) * abs(at.amps) ? powerOf(at) : 0);
  return {
    inputW: wattsAt(atInput),
    deliveredW: wattsAt(atLoad),
    inputVolts: abs(atInput.volts),
    loadVolts: abs(atLoad.volts),
    highestVolts: highest,
    lowestVolts: lowest,
    highestAmps: extremesOf(atLoad, line, lengthM, "amps").highest,
  };
}

export function levelSections(levels: Levels, units: Units): Section[] {
  const spot = ({ size, distanceM }: Spot, unit: string): string =>
    `${fine(size, unit)} at ${distanceM === 0 ? "the load" : fineLength(distanceM, units)}`;
  const lostW = levels.inputW - levels.deliveredW;
  return [
    {
      title: "Power",
      rows: [
        ["Into the line", fine(levels.inputW, "W")],
        ["Into the load", fine(levels.deliveredW, "W")],
        ["Heats the line", fine(lostW > 1e-9 * levels.inputW ? lostW : 0, "W")],
      ],
    },
    {
      title: "Peak values, and how far from the load",
      rows: [
        ["At the input", fine(levels.inputVolts, "V")],
        ["At the load", fine(levels.loadVolts, "V")],
        ["Highest voltage", spot(levels.highestVolts, "V")],
        ["Lowest voltage", spot(levels.lowestVolts, "V")],
        ["Highest current", spot(levels.highestAmps, "A")],
      ],
    },
  ];
}

export function constantSections(line: LineConstants, frequencyHz: number, units: Units): Section[] {
  const { name, metres } = UNIT_LENGTHS[units];
  const dbPerM = matchedLineLossDb(line, 1);
  const { ohms, henries, siemens, farads } = rlgcOf(line, frequencyHz);
  const halving: Row[] = dbPerM > 1e-9 ? [["Voltage halves in", fineLength(decibelsOf(2 ** 2) / dbPerM, units)]] : [];
  return [
    {
      title: "The line",
      rows: [
        ["Z0", fineImpedance(line.z0)],
        velocityRow(velocityFactorOf(line, frequencyHz)),
        ["Wavelength", fineLength(wavelengthOn(line), units)],
        ["Loss", lossPerLength(dbPerM, units)],
        ...halving,
      ],
    },
    {
      title: "γ = α + jβ, and R, L, G, C",
      rows: [
        ["α", perLength(line.gamma.re, "Np", units)],
        ["β", `${formatNumber(line.gamma.im * metres, 4)} rad/${name}`],
        ["R, L", `${perLength(ohms, "Ω", units)}, ${perLength(henries, "H", units)}`],
        ["G, C", `${perLength(siemens, "S", units)}, ${perLength(farads, "F", units)}`],
      ],
    },
  ];
}

/** More waves than this would be one block of colour. */
const MOST_WAVELENGTHS = 6;
const STEPS_PER_WAVELENGTH = 144;

/** The standing wave and the path on the Smith chart. `driven` says whether `load` is in true volts. */
export function linePictures(
  load: Phasors,
  line: LineConstants,
  lengthM: number,
  driven: boolean,
  units: Units,
): Picture[] {
  const drawnM = Math.min(lengthM, MOST_WAVELENGTHS * wavelengthOn(line));
  const cut = drawnM < lengthM ? `, first ${MOST_WAVELENGTHS} λ` : "";
  const x = stepsTo(drawnM, Math.max(200, Math.ceil((STEPS_PER_WAVELENGTH * drawnM) / wavelengthOn(line))));
  const along = x.map((distanceM) => phasorsAlong(load, line, distanceM));

  const referenceOhms = Number(abs(line.z0).toPrecision(2));
  const onChart = (phasors: Phasors): Complex => reflectionOfPhasors(phasors, complex(referenceOhms));
  const path = along.map(onChart);

  const voltage = along.map(({ volts }) => abs(volts));
  const current = along.map(({ amps }) => abs(amps) * referenceOhms);
  const top = max([...voltage, ...current]) ?? 1;
  const shown = (values: number[]): number[] => (driven ? values : values.map((value) => value / top));
  const y = driven ? roundedAxis("V peak", 0, top, (volts) => fine(volts, "V")) : roundedAxis("Relative", 0, 1);

  return [
    {
      kind: "plot",
      plot: {
        title: `Standing wave from the load${cut}`,
        x: lengthAxis(0, drawnM, units),
        y,
        traces: [
          { name: "Voltage", color: "blue", x, y: shown(voltage) },
          { name: `Current × ${referenceOhms} Ω`, color: "orange", dashed: true, x, y: shown(current) },
        ],
      },
    },
    {
      kind: "smith",
      plot: {
        title: `Path from load to input${cut}`,
        referenceOhms,
        traces: [
          {
            name: "Along the line",
            color: "blue",
            re: Float64Array.from(path, ({ re }) => re),
            im: Float64Array.from(path, ({ im }) => im),
          },
        ],
        points: [
          { label: "Load", color: "orange", reflection: path[0] },
          { label: "Input", color: "green", reflection: onChart(phasorsAlong(load, line, lengthM)) },
        ],
      },
    },
  ];
}
