import { bandsOf } from "../../rf/bands";
import { wavelengthM } from "../../rf/constants";
import { formatFrequency, formatLength } from "../../rf/format";
import type { Answer, Calculator, Given, Row } from "../calculator";
import { assumed, fork, input } from "../form/form";
import { AT } from "../form/inputs";
import { choice } from "../form/kinds";

interface WireAntenna {
  /** What a handbook gives for bare wire: 468/f, 234/f and 1005/f, in feet and megahertz. */
  readonly wavelengths: number;
  /** The share of the wire in each of its pieces, where it has several. */
  readonly pieces?: readonly (readonly [label: string, share: number])[];
  readonly note?: string;
}

const HALF_WAVE = 0.4758;
const CENTRE_FED: WireAntenna = { wavelengths: HALF_WAVE, pieces: [["Each leg", 1 / 2]] };

const ANTENNAS: Readonly<Record<string, WireAntenna>> = {
  dipole: CENTRE_FED,
  "inverted-v": CENTRE_FED,
  "end-fed": { wavelengths: HALF_WAVE, note: "For several bands, cut it for the lowest." },
  ocf: {
    wavelengths: HALF_WAVE,
    pieces: [
      ["Long leg", 2 / 3],
      ["Short leg", 1 / 3],
    ],
    note: "For several bands, cut it for the lowest.",
  },
  vertical: { wavelengths: HALF_WAVE / 2, note: "That is the radiator. Cut each raised radial to the same length." },
  loop: { wavelengths: 1.0218 },
};

/** Height and surroundings move a resonance by a few percent either way, and wire is easier cut than added. */
const ALLOWANCE = 0.05;

/** Each band's lowest edge in any region. */
const LOW_EDGES_HZ = Object.fromEntries(
  [...bandsOf(1), ...bandsOf(2)]
    .toSorted((a, b) => a.startHz - b.startHz)
    .map(({ name, startHz }) => [name.replace(" ", ""), startHz] as const)
    .filter(([name], i, all) => all.findIndex(([other]) => other === name) === i),
);

const TYPE = assumed(input("type", "Antenna", choice(ANTENNAS), "dipole"));
const BAND = input("band", "Band", choice(LOW_EDGES_HZ), "40m");

export const wire: Calculator = {
  name: "wire",
  title: "Wire to cut",
  summary: "How much wire to cut for an antenna: a little long, to trim from.",
  form: [TYPE, fork("For", { "A band": [BAND], "A frequency": [AT] })],
  calculate,
};

function calculate({ has, read, units }: Given): Answer {
  const { wavelengths, pieces = [], note } = read(TYPE);
  const frequencyHz = has(BAND) ? read(BAND) : read(AT);
  const handbookLengthM = wavelengths * wavelengthM(frequencyHz);
  const lengthM = handbookLengthM * (1 + ALLOWANCE);
  const row = (label: string, metres: number): Row => [label, formatLength(metres, units)];
  return {
    fields: { frequencyHz, lengthM, handbookLengthM },
    headline: [row("Wire to cut", lengthM), ...pieces.map(([label, share]) => row(label, share * lengthM))],
    sections: [
      {
        title: `For ${formatFrequency(frequencyHz)}${has(BAND) ? ", the band's low end" : ""}`,
        rows: [
          row("Handbook length, bare wire", handbookLengthM),
          row("Added, to trim from", lengthM - handbookLengthM),
        ],
      },
    ],
    advice: [
      note ?? [],
      "Add what goes round the insulators. Put it up where it will stay, and let Tune say how much to take off.",
      "Insulated wire ends up a few percent shorter.",
    ]
      .flat()
      .join(" "),
    pictures: [],
  };
}
