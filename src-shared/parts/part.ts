import type { LinePlot } from "../plot/plot";
import type { Band } from "../rf/bands";
import type { Units } from "../rf/format";
import type { Warning } from "../rf/problem";
import type { FrequencyRange, Sweep } from "../rf/sweep";

// What every kind of part is given, and what it gives back.

/** Across port 1; from port 1's pin to port 2's; from a through to ground. */
export const FIXTURE_NAMES = ["reflect", "series", "shunt"] as const;
export type FixtureName = (typeof FIXTURE_NAMES)[number];

export const TRANSFORMER_METHODS = ["series-resistor", "back-to-back"] as const;
export const STUB_WAVES = ["quarter", "half"] as const;

/** What the user has said of a part. Sessions store it, so fields may be added but never changed. */
export interface PartSetup {
  /** Left out, it is told from the readings. */
  readonly fixture?: FixtureName;
  /** Where figures are wanted. */
  readonly atHz?: readonly number[];
  /** What a trap, a filter or a stub is made for. */
  readonly targetHz?: number;
  readonly turns?: number;
  readonly wantedHenries?: number;
  /** Of impedances: 49 for a 49:1. */
  readonly ratio?: number;
  readonly method?: (typeof TRANSFORMER_METHODS)[number];
  readonly resistorOhms?: number;
  readonly lengthM?: number;
  readonly wave?: (typeof STUB_WAVES)[number];
}

export type PartSetting = Exclude<keyof PartSetup, "fixture">;

/** A 50 Ω sweep of a part whose wiring is known. */
export interface PartQuestion extends PartSetup {
  readonly sweep: Sweep;
  readonly fixture: FixtureName;
  /** S11 is missing, or does not fit the fixture. */
  readonly ignoresS11: boolean;
  readonly atHz: readonly number[];
  readonly bands: readonly Band[];
  readonly units: Units;
}

/** A number by which two sweeps of a part are compared. */
export interface PartFigure {
  readonly label: string;
  readonly value: number | undefined;
  readonly format: (value: number) => string;
}

export interface PartAnswer<Fields extends object = object> {
  /** The command line's JSON, in SI units. What cannot be resolved is undefined, and has a warning. */
  readonly fields: Fields;
  readonly sentence: string;
  readonly remarks: readonly string[];
  readonly table?: { readonly head: readonly string[]; readonly rows: readonly (readonly string[])[] };
  readonly figures: readonly PartFigure[];
  /** The frequencies that the sentence names, for the chart. */
  readonly marksHz: readonly number[];
  /** What to cut off now, where that is the advice. */
  readonly firstCutM?: number;
  readonly warnings: readonly Warning[];
}

export interface PartKind<Fields extends object = object> {
  readonly name: string;
  /** What measuring it tells. */
  readonly tells: string;
  /** The usual one first. */
  readonly fixtures: readonly FixtureName[];
  /** It has an input and an output, and not one impedance. */
  readonly isTwoPort?: boolean;
  readonly settings: readonly PartSetting[];
  /** What the window starts with. The command line assumes nothing. */
  readonly usual?: PartSetup;
  readonly range: (setup: PartSetup) => FrequencyRange;
  /** How to connect it, in a sentence or two. */
  readonly wiring: (setup: PartSetup) => string;
  /** Throws a Problem for what is not such a part. */
  readonly measure: (question: PartQuestion) => PartAnswer<Fields>;
  /** Its first trace is the one to compare. */
  readonly plot: (question: PartQuestion) => LinePlot;
}
