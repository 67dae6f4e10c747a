import { type Phasors, matchedLineLossDb, phasorsAlong, totalLineLossDb, velocityFactorOf } from "../../feedline/line";
import { type Complex, abs, complex, div } from "../../rf/complex";
import { SYSTEM_OHMS } from "../../rf/constants";
import { formatDb, formatNumber, formatSwr } from "../../rf/format";
import type { Warning } from "../../rf/problem";
import { swrOf } from "../../rf/reflection";
import type { Answer, Calculator, Given } from "../calculator";
import { assumed, fork, input } from "../form/form";
import { AT, LINE, POWER, lengthOn, lineGiven } from "../form/inputs";
import * as kinds from "../form/kinds";
import { type Equivalent, equivalentsOf } from "../physics/attenuation";
import { type Drive, drive, reflectionOfPhasors, terminalsOf, wavelengthOn } from "../physics/driven-line";
import { ladder } from "../picture";
import { fineImpedance, fineLength, impedanceFields, partText } from "../text";
import { constantSections, levelSections, levelsOf, linePictures } from "./line-report";

const LENGTH = input("length", "Length", kinds.LINE_LENGTH, { metric: "20", imperial: "66" });
const LOAD = input("load", "Load", kinds.IMPEDANCE, "100+j50");
const VOLTS = input("volts", "Open-circuit peak voltage", kinds.VOLTS, "10");
const SOURCE = assumed(input("source", "Source impedance", kinds.SOURCE_IMPEDANCE, "50"));

const NO_POWER: Warning = {
  code: "no-power",
  message: "Neither line nor load can take any power. For voltages and currents, give the source's voltage instead.",
};

export const line: Calculator = {
  name: "line",
  title: "Line and load",
  summary: "What a line does to a load: input impedance, loss, the standing wave and equivalent circuits.",
  form: [
    LINE,
    AT,
    LENGTH,
    LOAD,
    fork("Source", { "Power into the line": [POWER], "Voltage and impedance": [VOLTS, SOURCE] }),
  ],
  calculate,
};

function calculate(given: Given): Answer {
  const { has, read, units } = given;
  const [frequencyHz, constants] = [read(AT), lineGiven(given)];
  const lengthM = lengthOn(constants, read(LENGTH));
  const source: Drive = has(POWER) ? { watts: read(POWER) } : { peakVolts: read(VOLTS), impedance: read(SOURCE) };
  const driven = drive(terminalsOf(read(LOAD)), constants, lengthM, source);
  const atLoad = driven ?? terminalsOf(read(LOAD));
  const atInput = phasorsAlong(atLoad, constants, lengthM);
  const impedance = div(atInput.volts, atInput.amps);
  const swrAt = (phasors: Phasors, z0: Complex): number => swrOf(abs(reflectionOfPhasors(phasors, z0)));
  const { t, pi } = equivalentsOf(constants, lengthM);
  const levels = driven && levelsOf(driven, constants, lengthM);
  const fields = {
    z0: impedanceFields(constants.z0),
    nepersPerM: constants.gamma.re,
    radiansPerM: constants.gamma.im,
    velocityFactor: velocityFactorOf(constants, frequencyHz),
    wavelengthM: wavelengthOn(constants),
    lengthM,
    input: impedanceFields(impedance),
    loadSwr: swrAt(atLoad, constants.z0),
    inputSwr: swrAt(atInput, constants.z0),
    lossDb: matchedLineLossDb(constants, lengthM),
    totalLossDb: read(LOAD).re === Infinity ? Infinity : totalLineLossDb(read(LOAD), constants, lengthM),
    inputW: levels?.inputW,
    deliveredW: levels?.deliveredW,
    peakVolts: levels?.highestVolts.size,
    peakAmps: levels?.highestAmps.size,
    t: equivalentFields(t),
    pi: equivalentFields(pi),
  };
  const part = (value: Complex): string[] => [fineImpedance(value), partText(value.im, frequencyHz)];
  return {
    fields,
    headline: [
      ["Input impedance", fineImpedance(impedance)],
      [`SWR on a ${SYSTEM_OHMS} Ω meter`, formatSwr(swrAt(atInput, complex(SYSTEM_OHMS)))],
      ["Total loss", formatDb(fields.totalLossDb)],
    ],
    sections: [
      {
        title: "This length",
        rows: [
          ["Length", `${fineLength(lengthM, units)}, ${formatNumber(lengthM / fields.wavelengthM, 4)} λ`],
          ["Matched loss", formatDb(fields.lossDb)],
          ["SWR on the line at the load", formatSwr(fields.loadSwr)],
          ["SWR on the line at the input", formatSwr(fields.inputSwr)],
        ],
      },
      ...(levels ? levelSections(levels, units) : []),
      ...constantSections(constants, frequencyHz, units),
    ],
    pictures: [
      ...linePictures(atLoad, constants, lengthM, driven !== undefined, units),
      ladder("T equivalent", "t", [t.series, t.shunt, t.series].map(part)),
      ladder("Π equivalent", "pi", [pi.shunt, pi.series, pi.shunt].map(part)),
    ],
    warnings: driven ? [] : [NO_POWER],
  };
}

function equivalentFields({ series, shunt }: Equivalent): object {
  return { series: impedanceFields(series), shunt: impedanceFields(shunt) };
}
