import { computed } from "nanostores";
import type { CableSweep } from "#shared/api/feedline";
import type { CableType } from "#shared/feedline/cable-type";
import type { Feedline, FeedlineUse, MeasuredFeedline } from "#shared/feedline/feedline";
import { labelled, looksLikeSameCable } from "#shared/feedline/history";
import { CABLE_TYPES } from "#shared/feedline/library";
import { measureCable } from "#shared/feedline/measure/measure";
import type { CableMeasurement } from "#shared/feedline/measure/measurement";
import type { WindowName } from "#shared/feedline/tdr/response";
import type { Units } from "#shared/rf/format";
import type { SweepPlan } from "#shared/rf/plan";
import { attempt } from "#shared/rf/problem";
import { $preferences } from "../../state/bench";
import { request, topic } from "../../state/station";
import { showToast } from "../../state/toasts";
import { confirmClosingWhile, restorableAtom } from "../../state/work-in-progress";

// Work in hand stands outside the components, so that it outlasts a look at another workspace.

export const PAGES = {
  ends: "Shack and antenna",
  measure: "Measure a cable",
  faults: "Distance to fault",
  library: "Library",
} as const;

export const $feedlinePage = restorableAtom<keyof typeof PAGES>("feedlinePage", "ends");

/** The feedline of the sweep on show. Where a kept sweep has none, the one in force is on offer, switched off. */
export const $use = computed(
  [topic("viewFeedline"), topic("feedline")],
  (shown, inForce): FeedlineUse | undefined => shown ?? (inForce && { ...inForce, mode: "off" }),
);

/** Subtracts a feedline from now on, and shows what that does. */
export async function subtract(feedline: Feedline): Promise<void> {
  await request("feedline.use", { feedline, mode: "subtract" });
  $feedlinePage.set("ends");
}

export type CableEnd = "open" | "short" | "load";

export const WAYS = {
  both: { name: "Open, then short (best)", ends: ["open", "short"] },
  open: { name: "Open only", ends: ["open"] },
  short: { name: "Short only", ends: ["short"] },
  load: { name: "50 Ω load (Z0 only)", ends: ["load"] },
} as const satisfies Record<string, { name: string; ends: readonly CableEnd[] }>;

export interface Measuring {
  readonly way: keyof typeof WAYS;
  /** 0 is the setup, then comes a step for each end, and then the result. */
  readonly step: number;
  /** Left out, the sweep is chosen to suit the cable. */
  readonly topHz?: number;
  /** Measurements of one name are of one cable. Left out, one is suggested. */
  readonly name?: string;
  readonly lengthM?: number;
  readonly velocityFactor?: number;
  readonly type?: CableType;
  readonly magnitudes: boolean;
  /** Fixed by the first sweep, so that the second has the same points. */
  readonly plan?: SweepPlan;
  readonly sweeps: Partial<Record<CableEnd, CableSweep>>;
  /** The saved measurements of all cables, as they were when the first sweep was taken. */
  readonly saved?: readonly MeasuredFeedline[];
  /** Whether these sweeps have become a saved cable. */
  readonly isSaved?: boolean;
}

export const $measuring = restorableAtom<Measuring>("cableMeasurement", {
  way: "both",
  step: 0,
  magnitudes: false,
  sweeps: {},
});

/** A sweep into a load gives no cable that could be saved. */
const isUnsaved = ({ sweeps, isSaved }: Measuring): boolean => !isSaved && (sweeps.open ?? sweeps.short) !== undefined;

confirmClosingWhile(computed($measuring, isUnsaved), "cable measurement");

export const changeMeasuring = (fields: Partial<Measuring>): void => $measuring.set({ ...$measuring.get(), ...fields });

/** Starts over with what was said of a saved cable. */
export function measureAgain({ name, lengthM, typeName }: MeasuredFeedline): void {
  const type = CABLE_TYPES.find((known) => known.name === typeName);
  const inHand = $measuring.get();
  if (isUnsaved(inHand))
    showToast("The unsaved measurement was discarded.", { undo: async () => $measuring.set(inHand) });
  $measuring.set({ way: "both", step: 0, magnitudes: false, sweeps: {}, name, lengthM, type });
  $feedlinePage.set("measure");
}

interface Surveying {
  readonly velocityFactor: number;
  readonly type?: CableType;
  readonly lengthM?: number;
  readonly window: WindowName;
  readonly taken?: CableSweep;
}

export const $surveying = restorableAtom<Surveying>("faultSurvey", { velocityFactor: 0.66, window: "kaiser" });

export const changeSurveying = (fields: Partial<Surveying>): void => $surveying.set({ ...$surveying.get(), ...fields });

/** From the sweeps taken so far. */
export function measurementOf(measuring: Measuring, units?: Units): CableMeasurement {
  const { sweeps, lengthM, velocityFactor, type, magnitudes } = measuring;
  const known = { lengthM, velocityFactor: velocityFactor ?? type?.velocityFactor, units };
  return measureCable(
    { open: sweeps.open?.sweep, short: sweeps.short?.sweep, load: sweeps.load?.sweep, magnitudes },
    known,
  );
}

const $inputs = (["sweeps", "lengthM", "velocityFactor", "type", "magnitudes"] as const).map((key) =>
  computed($measuring, (measuring) => measuring[key]),
);

/** Undefined before the first sweep. It follows only what it is fitted from, so that typing a name fits nothing. */
export const $measurement = computed([...$inputs, $preferences], () => {
  const measuring = $measuring.get();
  const hasSweep = Object.keys(measuring.sweeps).length > 0;
  return hasSweep ? attempt(() => measurementOf(measuring, $preferences.get().units)) : undefined;
});

interface CableIdentity {
  readonly name: string;
  /** The saved measurements of that name. */
  readonly earlier: readonly MeasuredFeedline[];
}

/** Which cable this is: the one that the user names, else a saved one that is just like it, else a new one. */
export const $identity = computed([$measuring, $measurement], (measuring, measurement): CableIdentity => {
  const { saved = [], type } = measuring;
  const feedline = measurement?.value?.feedline;
  const alike = feedline && saved.findLast((cable) => looksLikeSameCable(cable, labelled(feedline, "", type)));
  const name = measuring.name ?? alike?.name ?? newCableName(measuring);
  return { name, earlier: saved.filter((cable) => cable.name === name.trim()) };
});

export function newCableName({ sweeps, saved = [] }: Measuring): string {
  const stem = Object.values(sweeps).some(({ sweep }) => sweep.origin.simulated) ? "Demo cable" : "My cable";
  let name = stem;
  for (let count = 2; saved.some((cable) => cable.name === name); count++) name = `${stem} ${count}`;
  return name;
}
