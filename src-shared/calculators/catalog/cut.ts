import { constantsOf } from "../../feedline/library";
import { velocityFactorOf } from "../../feedline/line";
import { wavelengthM } from "../../rf/constants";
import type { Answer, Calculator, Given, Row } from "../calculator";
import { fork } from "../form/form";
import { AT, CABLE, VF } from "../form/inputs";
import { fineLength } from "../text";
import { velocityRow } from "./cross-section";

export const cut: Calculator = {
  name: "cut",
  title: "Cutting lengths",
  summary: "How long to cut a quarter wave or a half wave of cable.",
  form: [fork("Line", { "From the library": [CABLE], "Velocity factor": [VF] }), AT],
  calculate,
};

function calculate({ has, read, units }: Given): Answer {
  const velocityFactor = has(CABLE) ? velocityFactorOf(constantsOf(read(CABLE), read(AT)), read(AT)) : read(VF);
  const waveM = wavelengthM(read(AT), velocityFactor);
  const row = (label: string, waves: number): Row => [label, fineLength(waves * waveM, units)];
  return {
    fields: { velocityFactor, wavelengthM: waveM, quarterWaveM: waveM / 4, halfWaveM: waveM / 2 },
    headline: [row("Quarter wave", 1 / 4), row("Half wave", 1 / 2)],
    sections: [
      { title: "Other lengths", rows: [row("Eighth wave", 1 / 8), row("Three quarters", 3 / 4), row("Full wave", 1)] },
      {
        title: "At this frequency",
        rows: [velocityRow(velocityFactor), ["Wavelength in free space", fineLength(wavelengthM(read(AT)), units)]],
      },
    ],
    advice:
      "Real cable differs by a few per cent, so cut it long. Then trim until the analyzer reads X = 0 and a low R: " +
      "a quarter wave with its far end open, a half wave with it shorted.",
    pictures: [],
  };
}
