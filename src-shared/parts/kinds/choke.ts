import { min } from "d3-array";
import { type Band, bandsWithin } from "../../rf/bands";
import { type Complex, abs, complex, inverse } from "../../rf/complex";
import { NO_VALUE, capitalised, formatFrequency, formatList } from "../../rf/format";
import { covers, evenGrid } from "../../rf/grid";
import type { Warning } from "../../rf/problem";
import { rangeOf } from "../../rf/sweep";
import { smoothedAt } from "../fitting";
import { admittancesOf, impedancesOf, isResolved, refuseOpenOrShort } from "../fixtures";
import type { PartAnswer, PartKind, PartQuestion } from "../part";
import { impedancePlot } from "../plots";
import { orNoValue, roughOhms } from "../wording";

/** Best first. */
const VERDICTS = ["good", "fair", "reactive", "poor"] as const;
type ChokeVerdict = (typeof VERDICTS)[number];

const LEAST_OHMS = 1000;
const GOOD_OHMS = 2000;
/** Above this, a picofarad at the clips outweighs the choke. */
const MOST_REFLECTED_OHMS = 2000;
const SAMPLES_IN_A_BAND = 9;

/** The worst of one band. A band in which nothing can be resolved has only its name. */
interface ChokeBand {
  readonly name: string;
  readonly isWhole: boolean;
  readonly weakest?: Complex;
  readonly verdict?: ChokeVerdict;
}

export const CHOKE: PartKind = {
  name: "Choke",
  tells: "On which bands it stops common-mode current",
  fixtures: ["series", "reflect", "shunt"],
  settings: ["atHz"],
  range: () => ({ startHz: 1.5e6, stopHz: 32e6 }),
  wiring: () =>
    "Connect the two ends of the shield (both wires joined, for a bifilar choke). Hold it clear of metal and the table.",
  measure: measureChoke,
  plot: (question) => ({ ...impedancePlot(question), limits: [LEAST_OHMS, GOOD_OHMS] }),
};

function measureChoke(question: PartQuestion): PartAnswer {
  const { sweep, atHz, fixture } = question;
  const z = impedancesOf(question);
  refuseOpenOrShort(z);
  // 1/Z passes smoothly through the choke's self-resonance, where Z has a peak.
  const y = admittancesOf(z);
  function impedanceAt(frequencyHz: number): Complex | undefined {
    const { re, im } = inverse(smoothedAt(y, frequencyHz));
    return isResolved(z, complex(re, im)) ? complex(Math.max(0, re), im) : undefined;
  }

  function judge(band: Band): ChokeBand[] {
    const measuredHz = [...evenGrid(band, SAMPLES_IN_A_BAND)].filter((hz) => covers(sweep.frequencyHz, hz));
    const samples = measuredHz.flatMap((hz) => impedanceAt(hz) ?? []).sort((a, b) => abs(a) - abs(b));
    const weakest = samples.at(0);
    const verdict = weakest && verdictOf(abs(weakest), min(samples, ({ re }) => re) ?? 0);
    const isWhole = measuredHz.length === SAMPLES_IN_A_BAND;
    return measuredHz.length > 0 ? [{ name: band.name, isWhole, weakest, verdict }] : [];
  }

  const bands = bandsWithin(question.bands, rangeOf(sweep)).flatMap(judge);
  const at = atHz.map((frequencyHz) => ({ frequencyHz, impedance: impedanceAt(frequencyHz) }));
  const shown = [...bands.map(({ weakest }) => weakest), ...at.map(({ impedance }) => impedance)];
  return {
    fields: {
      at: at.map(({ frequencyHz, impedance }) => ({
        frequencyHz,
        resistanceOhms: impedance?.re,
        reactanceOhms: impedance?.im,
        impedanceOhms: impedance && abs(impedance),
      })),
      bands: bands.map(({ name, weakest, verdict }) => ({ name, impedanceOhms: weakest && abs(weakest), verdict })),
    },
    sentence: sentenceOf(bands),
    remarks: remarksOn(bands),
    table: {
      head: ["Band", "Least |Z|", "R", "X", "Verdict"],
      rows: [
        ...bands.map(({ name, isWhole, weakest, verdict }) => [
          isWhole ? name : `${name}, in part`,
          ...cellsOf(weakest),
          verdict ?? NO_VALUE,
        ]),
        ...at.map(({ frequencyHz, impedance }) => [
          formatFrequency(frequencyHz),
          ...cellsOf(impedance),
          impedance ? verdictOf(abs(impedance), impedance.re) : NO_VALUE,
        ]),
      ],
    },
    figures: bands.map(({ name, weakest }) => ({
      label: `|Z| on ${name}`,
      value: weakest && abs(weakest),
      format: roughOhms,
    })),
    marksHz: atHz,
    warnings: warningsOn(shown, fixture === "reflect"),
  };
}

/** A reactance can resonate with the feedline and raise the current, so only resistance earns a better verdict. */
function verdictOf(impedanceOhms: number, resistanceOhms: number): ChokeVerdict {
  if (impedanceOhms < LEAST_OHMS) return "poor";
  if (resistanceOhms < LEAST_OHMS) return "reactive";
  return resistanceOhms < GOOD_OHMS ? "fair" : "good";
}

const cellsOf = (z: Complex | undefined): string[] =>
  [z && abs(z), z?.re, z?.im].map((ohms) => orNoValue(ohms, roughOhms));

/** "Good from 80 to 15 m, poor on 160 m" */
function sentenceOf(bands: readonly ChokeBand[]): string {
  const clauses = VERDICTS.flatMap((verdict) => {
    const runs: string[][] = [];
    bands.forEach((band, i) => {
      if (band.verdict !== verdict) return;
      if (bands[i - 1]?.verdict !== verdict) runs.push([]);
      runs[runs.length - 1].push(band.name);
    });
    return runs.length > 0 ? `${verdict} ${runs.map(describeRun).join(" and ")}` : [];
  });
  if (clauses.length > 0) return capitalised(clauses.join(", "));
  return bands.length > 0 ? "This fixture cannot resolve the choke on any band" : "The sweep reaches no amateur band";
}

function describeRun(names: readonly string[]): string {
  const last = names[names.length - 1];
  const short = names.map((name) => (name !== last && last.endsWith(" m") ? name.replace(/ m$/, "") : name));
  return names.length > 2 ? `from ${short[0]} to ${last}` : `on ${formatList(short)}`;
}

function remarksOn(bands: readonly ChokeBand[]): string[] {
  const has = (verdict: ChokeVerdict): boolean => bands.some((band) => band.verdict === verdict);
  const poorSides = new Set(
    bands.flatMap(({ verdict, weakest }) => (verdict === "poor" && weakest ? weakest.im > 0 : [])),
  );
  return [
    poorSides.has(true) ? "Where it is poor and X is positive, it needs more turns or more ferrite." : [],
    poorSides.has(false)
      ? "Where it is poor and X is negative, it is past its self-resonance: use fewer turns, spaced out."
      : [],
    has("reactive")
      ? "A reactive choke can resonate with the feedline and raise the current. Ferrite adds resistance."
      : [],
  ].flat();
}

function warningsOn(shown: readonly (Complex | undefined)[], isReflected: boolean): Warning[] {
  const warnings: Warning[] = [];
  if (isReflected && shown.some((z) => !z || abs(z) > MOST_REFLECTED_OHMS)) {
    const message = "Above 2 kΩ a reading on port 1 alone is rough. Measure the choke in series between both ports.";
    warnings.push({ code: "unsuited-fixture", message });
  }
  if (shown.includes(undefined)) {
    const message = "Where no figure is given, the impedance is beyond what the analyzer resolves in this fixture.";
    warnings.push({ code: "unresolved", message });
  }
  return warnings;
}
