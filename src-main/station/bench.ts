import { type ReadableAtom, atom, batch, computed } from "nanostores";
import { DEFAULT_JOB, targetInBand } from "#shared/bench/job";
import { defaultPreferences } from "#shared/bench/preferences";
import type { Arriving, View } from "#shared/bench/view";
import type { Calibration } from "#shared/calibration/calibration";
import { type Correction, correct, correctOrSkipFeedline } from "#shared/correction/correct";
import type { FeedlineUse } from "#shared/feedline/feedline";
import { DEFAULT_MATCH_JOB } from "#shared/matching/job";
import { lacksThrough } from "#shared/parts/transmission";
import { warningsLeft } from "#shared/rf/analyzer";
import { bandsOf, targetNear } from "#shared/rf/bands";
import { type SweepPlan, planFor } from "#shared/rf/plan";
import { type Warning, attempt } from "#shared/rf/problem";
import type { FrequencyRange, Sweep } from "#shared/rf/sweep";

/** The sweep on show, as it was measured or read. */
export interface SweepSource extends Pick<View, "kind" | "name" | "part"> {
  readonly raw: Sweep;
  /** What a live sweep was measured by. */
  readonly plan?: SweepPlan;
  readonly stale?: boolean;
  readonly warnings?: readonly Warning[];
  /** Takes the place, field by field, of what is in force: yesterday's sweep must not get today's calibration. */
  readonly correction?: Correction;
}

export const ADJUSTMENTS = ["extension", "feedline"] as const;
export type Adjustment = (typeof ADJUSTMENTS)[number];

/** What is set up, and the sweep on show. */
export class Bench {
  readonly $preferences = atom(defaultPreferences());
  readonly $plan = atom(planFor({ startHz: 6.5e6, stopHz: 7.7e6 }, 401));
  /** The antenna's. */
  readonly $job = atom(DEFAULT_JOB);
  /** Counts up whenever another antenna comes to the bench. */
  readonly $antennaCount = atom(0);
  /** The live sweep cannot be of the antenna on the bench. */
  readonly $isOtherAntenna = atom(false);
  /** The operator's: the power, tuner and parts that a new antenna starts with. */
  readonly $startingMatch = atom(DEFAULT_MATCH_JOB);
  /** Where the desktop application's file dialogs open. */
  readonly $lastFolder = atom<string | undefined>();
  readonly $calibration = atom<Calibration | undefined>();
  /** For each analyzer that has been connected, the name of its calibration; empty for none. */
  readonly $calibrationNames = atom<Readonly<Record<string, string>>>({});
  readonly $extensionS = atom(0);
  readonly $feedline = atom<FeedlineUse | undefined>();
  /** Unlike a calibration, these do not know where they came from. */
  readonly $setOnDemo = atom<readonly Adjustment[]>([]);
  readonly $source = atom<SweepSource | undefined>();
  /** The first part of a long sweep, as it was measured. */
  readonly $soFar = atom<Arriving | undefined>();
  readonly $notices = atom<readonly Warning[]>([]);

  readonly $inForce: ReadableAtom<Correction> = computed(
    [this.$calibration, this.$extensionS, this.$feedline, computed(this.$preferences, (all) => all.referenceOhms)],
    (calibration, extensionS, feedline, referenceOhms) => ({ calibration, extensionS, feedline, referenceOhms }),
  );

  /** What turns `$source` into `$view`. */
  readonly $correction: ReadableAtom<Correction> = computed([this.$inForce, this.$source], (inForce, source) => ({
    ...inForce,
    ...source?.correction,
  }));

  readonly $view: ReadableAtom<View | undefined> = computed(
    [this.$source, this.$correction],
    (source, correction) => source && viewOf(source, correction),
  );

  readonly $arriving: ReadableAtom<Arriving | undefined> = computed([this.$inForce, this.$soFar], (inForce, soFar) => {
    const raw = soFar?.sweep;
    return raw ? { ...soFar, sweep: attempt(() => correct(raw, inForce)).value?.sweep } : soFar;
  });

  show(source: SweepSource): void {
    batch(() => {
      this.$source.set(source);
      this.$soFar.set(undefined);
    });
  }

  clear(): void {
    batch(() => {
      this.$source.set(undefined);
      this.$soFar.set(undefined);
    });
  }

  /** Corrects the sweep on show with what is in force, in place of what it came with. */
  correctAgain(): void {
    const source = this.$source.get();
    if (source?.correction) this.$source.set({ ...source, correction: undefined });
  }

  /** Moves a target that is far from these ranges into them, to the band at `hintHz` if there is one. */
  keepTargetNear(ranges: readonly FrequencyRange[], hintHz?: number): void {
    const job = this.$job.get();
    if (job.part) return;
    const { region, ownBands } = this.$preferences.get();
    const bands = bandsOf(region, ownBands);
    const nearHz = targetNear(ranges, job.targetHz, bands, hintHz);
    if (nearHz !== job.targetHz) this.$job.set({ ...job, targetHz: targetInBand(job.trim, nearHz, bands) });
  }

  markStale(): void {
    const source = this.$source.get();
    if (source?.kind === "live" && !source.stale) this.$source.set({ ...source, stale: true });
  }

  /** Tells the user of something that no request of theirs is waiting for. It replaces a notice of the same code. */
  readonly notify = ({ code, message }: Warning): void => {
    this.$notices.set([...this.$notices.get().filter((notice) => notice.code !== code), { code, message }]);
  };

  dismiss(code: string): void {
    const notices = this.$notices.get();
    if (notices.some((notice) => notice.code === code)) this.$notices.set(notices.filter((n) => n.code !== code));
  }
}

function viewOf({ raw, kind, name, part, stale = false, warnings = [] }: SweepSource, correction: Correction): View {
  const corrected = correctOrSkipFeedline(raw, correction);
  return {
    ...corrected,
    kind,
    name,
    stale,
    part,
    lacksThrough: corrected.calibrationName !== undefined && lacksThrough(correction.calibration),
    extensionS: correction.extensionS,
    warnings: [...warningsLeft(warnings, corrected.sweep), ...corrected.warnings],
  };
}
