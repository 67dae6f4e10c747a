import { mean } from "d3-array";
import { angularFrequency } from "../../rf/constants";
import { type CableModel, PARAMETERS, type ModelParameter, modelOf, nominalOhms } from "./model";

// Every parameter is pulled weakly towards zero. That settles what a sweep leaves open, and no more.

/** What people really put on a cable's ends, as standard deviations. */
const USUAL = {
  leadHenries: 150e-9,
  strayFarads: 4e-12,
  shortOhms: 0.5,
  adapterS: 0.3e-9,
  /** Nobody takes clip leads to UHF: at any frequency, each term of a near end reflects about this much at most. */
  reflection: 0.3,
  /** The share by which a cable's flaws make its delay vary with frequency. */
  dispersion: 0.005,
  /** The radians by which they bend its phase otherwise. */
  bend: 0.1,
};

/** What a careful calibration still leaves in Γ. Unlike noise, it does not average out, or show in the misfit. */
export const CALIBRATION_ERROR = 0.003;

/** As good as no pull at all. */
const FREE = 1000;

/** Nothing has less than none of these, but a calibration's error can make it seem so by this share of the usual. */
const NEVER_NEGATIVE: ReadonlySet<ModelParameter> = new Set([
  "dc",
  "dielectric",
  "openSusceptance",
  "shortReactance",
  "shortResistance",
  "shortRadians",
]);
const NEGATIVE_SHARE = 0.05;

const FAR_ENDS: readonly ModelParameter[] = [
  "openSusceptance",
  "shortReactance",
  "shortResistance",
  "shortRadiation",
  "shortRadians",
  "shortBend",
];

/** Parameters that are large or small together: a tidy end has none of its group. */
const GROUPS: readonly (readonly ModelParameter[])[] = [
  ["dc", "skinExcess", "bend2", "bend3"],
  ["near1", "near2", "near3", "near4", "near5"],
  FAR_ENDS,
];

/** A lone end is taken to be so much tidier than the usual. */
const LONE_END_SHARE = 0.15;

/** Each parameter's standard deviation before anything is measured, for a cable of about this Z0 and loss. */
export function spreadsFor(model: CableModel): CableModel {
  const omega = angularFrequency(model.topHz);
  const ohms = nominalOhms(model);
  const [reactance, susceptance] = [(omega * USUAL.leadHenries) / ohms, omega * USUAL.strayFarads * ohms];
  const term = (order: number): number =>
    2 * CALIBRATION_ERROR + Math.min(USUAL.reflection, ((reactance + susceptance) / 2) ** order);
  const near = (order: number): number => term(order) / Math.cosh(model.logOhms / 2) ** 2;
  const nepers = Math.abs(model.dc + model.skin + model.dielectric) + 2 * CALIBRATION_ERROR;
  const offLaw = nepers / 3;
  const cubic = term(3);
  return {
    topHz: model.topHz,
    logOhms: FREE,
    radians: FREE,
    dc: offLaw,
    skin: FREE,
    skinExcess: offLaw,
    dielectric: nepers / 2,
    near1: near(1),
    near2: near(2),
    near3: near(3),
    near4: near(4),
    near5: near(5),
    bend2: cubic + 2 * USUAL.dispersion * Math.abs(model.radians),
    bend3: cubic + USUAL.bend,
    openSusceptance: Math.min(susceptance, 1),
    shortReactance: Math.min(reactance, 2),
    shortResistance: USUAL.shortOhms / ohms,
    shortRadiation: (term(2) * 5 * USUAL.shortOhms) / ohms,
    shortRadians: 2 * omega * USUAL.adapterS,
    shortBend: cubic + USUAL.bend,
  };
}

/** With no other end to compare it with, an end's delay looks like more cable, and would soak up the cable's flaws. */
export function spreadsToFit(model: CableModel, ends: number): CableModel {
  const spreads = spreadsFor(model);
  const isHeld = (name: ModelParameter): boolean => ends === 1 && FAR_ENDS.includes(name) && name !== "shortResistance";
  return modelOf(model.topHz, (name) => spreads[name] * (isHeld(name) ? LONE_END_SHARE : 1));
}

/** 1/σ² for each parameter, on the side of zero where `model` has it. */
export function pullsOn(model: CableModel, spreads: CableModel): number[] {
  return PARAMETERS.map(
    (name) => (spreads[name] * (model[name] < 0 && NEVER_NEGATIVE.has(name) ? NEGATIVE_SHARE : 1)) ** -2,
  );
}

/** Empirical Bayes: a group that the readings have no use for is held near zero, where it gathers no noise. */
export function narrowedTo(model: CableModel, spreads: CableModel): CableModel {
  return modelOf(model.topHz, (name) => {
    const group = GROUPS.find((names) => names.includes(name));
    const used = group ? Math.sqrt(mean(group, (other) => (model[other] / spreads[other]) ** 2) ?? 0) : 1;
    return spreads[name] * Math.min(1, 1 / FREE + 4 * used);
  });
}
