import { SYSTEM_OHMS } from "../../rf/constants";
import { Problem } from "../../rf/problem";
import type { Banks } from "../build-options";
import type { MatchJob } from "../job";
import { type ManualT, type OhmsRange, RADIO_SWR, type RelayTuner, type Tuner } from "./tuner";

export const OWN_RELAY = "own-relay";
export const OWN_T = "own-t";

const banks = (microhenries: readonly number[], picofarads: readonly number[]): Banks => ({
  henries: microhenries.map((value) => Number(`${value}e-6`)),
  farads: picofarads.map((value) => Number(`${value}e-12`)),
});

const upToSwr = (swr: number): OhmsRange => [SYSTEM_OHMS / swr, SYSTEM_OHMS * swr];

const ELECRAFT_COILS = [0.05, 0.11, 0.23, 0.48, 1, 2.1, 4.4, 9];

/** The firmware's defaults, which builders may have changed. */
const ATU_100: RelayTuner = {
  kind: "relay",
  id: "atu-100",
  name: "ATU-100",
  ...banks([0.05, 0.11, 0.22, 0.45, 1, 2.2, 4.5], [10, 22, 47, 100, 220, 470, 1000]),
  ratedVolts: 500,
  ratedWatts: 100,
};

const TYPICAL_T: ManualT = {
  kind: "manual-t",
  id: "manual-t",
  name: "Manual T tuner",
  mostFarads: 250e-12,
  mostHenries: 30e-6,
};

// Published figures only: a rating that is left out is unknown, and a tuner without published parts has only a range.
export const TUNERS: readonly Tuner[] = [
  ATU_100,
  {
    kind: "relay",
    id: "atu-100-mini",
    name: "ATU-100 mini",
    ...banks([0.1, 0.22, 0.45, 1, 2.2], [10, 22, 47, 100, 220]),
    ratedVolts: 500,
    ratedWatts: 100,
  },
  {
    kind: "relay",
    id: "atu-10",
    name: "ATU-10",
    ...banks([0.1, 0.22, 0.45, 1, 2.2, 4.5, 10], [22, 47, 100, 220, 470, 1000, 2200]),
    ratedWatts: 15,
  },
  {
    kind: "relay",
    id: "kat500",
    name: "Elecraft KAT500",
    ...banks(ELECRAFT_COILS, [8, 22, 39, 82, 180, 330, 680, 1360]),
    ratedWatts: 500,
  },
  {
    kind: "relay",
    id: "kxat100",
    name: "Elecraft KXAT100",
    ...banks(ELECRAFT_COILS, [10, 22, 40, 82, 150, 300, 660, 1360]),
    ratedWatts: 100,
  },
  {
    kind: "relay",
    id: "kat2",
    name: "Elecraft KAT2",
    ...banks([0.08, 0.16, 0.32, 0.64, 1.3, 2.6, 5.2, 10.4], [10, 22, 39, 82, 150, 300, 620, 1200]),
  },
  TYPICAL_T,
  { kind: "range", id: "radio", name: "Radio's own tuner", ohms: upToSwr(RADIO_SWR) },
  { kind: "range", id: "ic-7300", name: "Icom IC-7300", ohms: [16.7, 150] },
  { kind: "range", id: "kat3", name: "Elecraft KAT3", ohms: upToSwr(10), ratedWatts: 100 },
  { kind: "range", id: "ldg-at-100amp", name: "LDG AT-100AMP", ohms: [6, 1000], ohmsOn6m: [16, 150], ratedWatts: 125 },
  { kind: "range", id: "ah-4", name: "Icom AH-4", ohms: [10, 5000], ratedWatts: 120 },
];

type TunerChoice = Pick<MatchJob, "tuner" | "ownBanks" | "ownT">;

/** The tuner that the user has named, if any. Case and punctuation do not matter, and a maker's name may do. */
export function chosenTuner({ tuner, ownBanks, ownT }: TunerChoice): Tuner | undefined {
  if (tuner === undefined) return undefined;
  if (tuner === OWN_RELAY && ownBanks) return { kind: "relay", id: tuner, name: "Your relay tuner", ...ownBanks };
  if (tuner === OWN_T && ownT) return { kind: "manual-t", id: tuner, name: "Your T tuner", ...ownT };

  const key = keyOf(tuner);
  const named = TUNERS.filter(({ id, name }) => [id, name, ...name.split(" ")].map(keyOf).includes(key));
  const found = TUNERS.find(({ id }) => keyOf(id) === key) ?? (named.length === 1 ? named[0] : undefined);
  if (found) return found;
  const known = [...TUNERS.map(({ id }) => id), OWN_RELAY, OWN_T].join(", ");
  throw new Problem("unknown-tuner", `"${tuner}" is not a known tuner. The known ones are ${known}.`);
}

/** The choice of a tuner. The user's own starts as a copy of the one chosen before, or else of a common one. */
export function choiceOf(tuner: string | undefined, before: TunerChoice): TunerChoice {
  const model = TUNERS.find(({ id }) => id === before.tuner);
  const { henries, farads, ratedVolts } = model?.kind === "relay" ? model : ATU_100;
  const { mostFarads, mostHenries } = TYPICAL_T;
  return {
    tuner,
    ownBanks: before.ownBanks ?? (tuner === OWN_RELAY ? { henries, farads, ratedVolts } : undefined),
    ownT: before.ownT ?? (tuner === OWN_T ? { mostFarads, mostHenries } : undefined),
  };
}

const keyOf = (text: string): string => text.toLowerCase().replace(/[^a-z0-9]/g, "");
