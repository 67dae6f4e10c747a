import { z } from "zod";
import type { Complex } from "../rf/complex";
import {
  type Banks,
  type BuildOptions,
  DEFAULT_BUILD_OPTIONS,
  MOST_RELAYS_PER_BANK,
  type PartLimits,
} from "./build-options";
import type { Element, Network } from "./element";

export interface ChosenNetwork {
  /** A solution's `id`. Its values follow the measurement. */
  readonly id: string;
  /** The parts as snapped or changed by hand. These stay as they are when the antenna changes. */
  readonly elements?: Network;
}

/** The user's choices for matching, as settings and sessions store them. */
export interface MatchJob extends BuildOptions {
  /** Matched in place of the measurement. */
  readonly typedLoad?: Complex;
  /** Left out, the best is shown. */
  readonly network?: ChosenNetwork;
  /** A known tuner's id, or `own-relay` or `own-t` for the two below, which are kept while another is chosen. */
  readonly tuner?: string;
  readonly ownBanks?: Banks;
  readonly ownT?: PartLimits;
  /** At which end of a known feedline the tuner stands. */
  readonly tunerAt: "shack" | "feedpoint";
}

export const DEFAULT_MATCH_JOB: MatchJob = { ...DEFAULT_BUILD_OPTIONS, tunerAt: "shack" };

const size = z.number().positive();
const name = z.string().max(100);
const placement = z.enum(["series", "shunt"]);
const velocityFactor = size.max(1);
const bank = z.array(size).min(1).max(MOST_RELAYS_PER_BANK).readonly();
const limits = z.object({ mostHenries: size.optional(), leastFarads: size.optional(), mostFarads: size.optional() });

const element = z.discriminatedUnion("type", [
  z.object({ type: z.literal("inductor"), placement, henries: size }),
  z.object({ type: z.literal("capacitor"), placement, farads: size }),
  z.object({
    type: z.enum(["line", "open-stub", "shorted-stub"]),
    lengthM: size,
    z0Ohms: size,
    velocityFactor,
    cable: name.optional(),
  }),
  z.object({ type: z.literal("transformer"), impedanceRatio: size }),
]) satisfies z.ZodType<Element>;

// Tuners, cables and networks are stored as plain names, so that a file from a version that knows more still opens.
export const matchJobSchema = z.object({
  powerW: size,
  coilQ: size,
  capacitorQ: size,
  loadedQ: size,
  limits,
  cable: name.optional(),
  velocityFactor,
  typedLoad: z.object({ re: z.number(), im: z.number() }).optional(),
  network: z.object({ id: name, elements: z.array(element).max(16).readonly().optional() }).optional(),
  tuner: name.optional(),
  ownBanks: z.object({ henries: bank, farads: bank, ratedVolts: size.optional() }).optional(),
  ownT: limits.optional(),
  tunerAt: z.enum(["shack", "feedpoint"]),
}) satisfies z.ZodType<MatchJob>;
