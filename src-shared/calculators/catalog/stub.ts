import { type LineConstants, phasorsAlong } from "../../feedline/line";
import { roundedAxis } from "../../plot/axes";
import { type Complex, abs, complex, div } from "../../rf/complex";
import { angularFrequency } from "../../rf/constants";
import { NO_VALUE, type Units, formatFixed, formatNumber, formatOhms } from "../../rf/format";
import type { Warning } from "../../rf/problem";
import type { Answer, Calculator, Given, Row } from "../calculator";
import { assumed, input, oneOf } from "../form/form";
import { AT, LINE, lengthOn, lineGiven } from "../form/inputs";
import * as kinds from "../form/kinds";
import { terminalsOf, wavelengthOn } from "../physics/driven-line";
import { type Picture, lengthAxis, stepsTo } from "../picture";
import { fineImpedance, fineLength, impedanceFields, partOf, partText } from "../text";

const END = assumed(input("end", "Far end", kinds.choice({ short: complex(0), open: complex(Infinity) }), "short"));
const LENGTH = input("length", "Length", kinds.LINE_LENGTH, { metric: "1.5", imperial: "5" });
const REACTANCE = input("reactance", "Reactance wanted", kinds.si("ohms", "Ω", "-1 MΩ", "1 MΩ"), "100");
const COIL = input("coil", "Inductance wanted", kinds.si("henries", "H", "1 pH", "1 H", "µH"), "1");
const CAPACITOR = input("capacitor", "Capacitance wanted", kinds.si("farads", "F", "0.01 pF", "1 mF", "pF"), "100");

export const stub: Calculator = {
  name: "stub",
  title: "Stubs",
  summary: "The reactance of an open or shorted stub, or the length that stands in for a coil or a capacitor.",
  form: [LINE, AT, END, oneOf("Start from", LENGTH, REACTANCE, COIL, CAPACITOR)],
  calculate,
};

function calculate(given: Given): Answer {
  const { has, read, units } = given;
  const [line, end] = [lineGiven(given), read(END)];
  const wantedOhms = has(LENGTH) ? undefined : reactanceGiven(given);
  const lengthM = lengthOn(
    line,
    wantedOhms === undefined ? read(LENGTH) : (waveM) => waveM * wavesFor(wantedOhms, line, end),
  );
  const impedance = impedanceOfStub(line, end, lengthM);
  const q = impedance.re > 1e-9 * abs(impedance) ? Math.abs(impedance.im) / impedance.re : Infinity;
  const waves = lengthM / wavelengthOn(line);
  const headline: Row[] = [
    ["Length", fineLength(lengthM, units)],
    ["Impedance", fineImpedance(impedance)],
    ["Acts as", actsAs(impedance, line, read(AT))],
  ];
  const { henries, farads } = partOf(impedance.im, read(AT));
  return {
    fields: { lengthM, ...impedanceFields(impedance), henries, farads, q },
    headline,
    sections: [
      {
        title: "The stub",
        rows: [
          ["Electrical length", `${formatNumber(waves, 4)} λ, ${formatFixed(360 * waves, 1)}°`],
          ["Q, as X over R", formatNumber(q)],
        ],
      },
    ],
    pictures: [reactancePlot(line, end, lengthM, units)],
    warnings: wantedOhms === undefined ? [] : shortfall(wantedOhms, impedance, line),
  };
}

function reactanceGiven({ has, read }: Given): number {
  const omega = angularFrequency(read(AT));
  return has(COIL) ? omega * read(COIL) : has(CAPACITOR) ? -1 / (omega * read(CAPACITOR)) : read(REACTANCE);
}

/** X = Z0·tan βl where shorted; an open end is a quarter wave further on. The shortest length above zero. */
function wavesFor(reactanceOhms: number, { z0 }: LineConstants, end: Complex): number {
  const waves = Math.atan(reactanceOhms / abs(z0)) / (2 * Math.PI) + (end.re === 0 ? 0 : 0.25);
  return waves > 0 ? waves : waves + 0.5;
}

function impedanceOfStub(line: LineConstants, end: Complex, lengthM: number): Complex {
  const { volts, amps } = phasorsAlong(terminalsOf(end), line, lengthM);
  return div(volts, amps);
}

/** At a resonance the little reactance that is left says nothing. */
function actsAs(impedance: Complex, { z0 }: LineConstants, frequencyHz: number): string {
  const part = partText(impedance.im, frequencyHz);
  if (Math.abs(impedance.im) > impedance.re && part !== NO_VALUE) return part;
  const ratio = abs(impedance) / abs(z0);
  return ratio < 0.2 ? "a short" : ratio < 5 ? "a resistor" : "an open";
}

function shortfall(wantedOhms: number, { im }: Complex, { z0 }: LineConstants): Warning[] {
  if (Math.abs(im - wantedOhms) < 0.02 * (Math.abs(wantedOhms) + abs(z0))) return [];
  const message = `With its loss this stub gives ${formatOhms(im)} of reactance, not ${formatOhms(wantedOhms)}. Use a line of less loss or of higher Z0.`;
  return [{ code: "lossy-stub", message }];
}

function reactancePlot(line: LineConstants, end: Complex, lengthM: number, units: Units): Picture {
  const halfM = wavelengthOn(line) / 2;
  // A long stub is drawn over the half wave in which it ends.
  const fromM = Math.max(0, Math.ceil(lengthM / halfM - 1 - 1e-9)) * halfM;
  const x = stepsTo(halfM, 401).map((distanceM) => fromM + distanceM);
  const reach = 4 * abs(line.z0);
  const y = x
    .map((distanceM) => impedanceOfStub(line, end, distanceM).im)
    .map((ohms) => (Math.abs(ohms) < 2 * reach ? ohms : NaN));
  return {
    kind: "plot",
    plot: {
      title: "Reactance against length",
      x: lengthAxis(fromM, fromM + halfM, units),
      y: roundedAxis("Ω", -reach, reach, formatOhms),
      traces: [{ name: "Reactance", color: "blue", x, y }],
      limits: [0],
      pins: [{ value: lengthM, label: fineLength(lengthM, units) }],
    },
  };
}
