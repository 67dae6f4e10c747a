import { targetsOf } from "#shared/antenna/steps";
import type { partMethods } from "#shared/api/part";
import { fixtureOf, newPart, planForPart } from "#shared/bench/part";
import { planWithin, rangesAround } from "#shared/bench/plans";
import { PART_KINDS, type Part, type PartKindName } from "#shared/parts/kinds";
import type { PartSetup } from "#shared/parts/part";
import { DEMO_PORT } from "#shared/rf/analyzer";
import { bandsOf } from "#shared/rf/bands";
import { type SweepPlan, checkPlan } from "#shared/rf/plan";
import { Problem, attempt } from "#shared/rf/problem";
import { contains, rangeOf } from "#shared/rf/sweep";
import type { Handlers, Services } from "../services";

/** What the demo knows of its own parts. */
const DEMO_SETUPS: Partial<Record<PartKindName, PartSetup>> = {
  coil: { turns: 30 },
  trap: { targetHz: 14.1e6 },
  filter: { targetHz: 8e6 },
  stub: { targetHz: 7.1e6, lengthM: 7.4 },
};

/** A part takes the antenna's place on the bench, with a range of its own. Neither ever gets the other's sweep. */
export function partHandlers({ bench, connection, live, demo, antennas }: Services): Handlers<typeof partMethods> {
  const { $job, $plan, $source } = bench;
  const isDemo = (): boolean => connection.$link.get().port?.path === DEMO_PORT;
  let antennaPlan: SweepPlan | undefined;
  let followed = { part: $job.get().part, count: bench.$antennaCount.get() };

  function present(): Part {
    const { part } = $job.get();
    if (part) return part;
    throw new Problem("no-part", "No part is being measured. Choose what you have made under Parts.");
  }

  function begin(kind: PartKindName): void {
    const source = $source.get();
    const file = source?.kind === "file" ? source.raw : undefined;
    const isSimulated = source?.kind === "live" && !source.stale ? source.raw.origin.simulated : isDemo() && !file;
    const ofDemo = isSimulated && { ...DEMO_SETUPS[kind], simulated: true };
    antennas.beginPart({ ...newPart(kind, connection.$link.get().analyzer, file), ...ofDemo });
    if (!file) live.setMode("run");
  }

  function cut(cutM: number): void {
    const part = present();
    if (cutM >= (part.lengthM ?? 0))
      throw new Problem("bad-value", "That is more than the stub's whole length. Check the amount and its unit.");
    $job.set({ ...$job.get(), part: { ...part, lengthM: (part.lengthM ?? 0) - cutM } });
    sweepAfresh($plan.get());
  }

  async function end(): Promise<void> {
    if (!$job.get().part) return;
    await antennas.endPart();
    if (isDemo()) live.setMode("run");
  }

  function planFor(part: Part): SweepPlan {
    const calibration = bench.$calibration.get();
    const calibrated = calibration && rangeOf(calibration.readings.load);
    return planForPart(part, antennaPlan ?? $plan.get(), connection.$link.get().analyzer, calibrated);
  }

  function planForAntenna(): SweepPlan {
    const [{ trim, targetHz }, { region, ownBands }] = [$job.get(), bench.$preferences.get()];
    const plan = antennaPlan ?? { ...$plan.get(), transmission: false };
    const isAsItWas = antennaPlan?.ranges.some((range) => contains(range, targetHz));
    const ranges = isAsItWas ? plan.ranges : rangesAround(targetsOf(trim, targetHz), bandsOf(region, ownBands));
    const { analyzer } = connection.$link.get();
    return analyzer ? planWithin({ ...plan, ranges }, analyzer) : { ...plan, ranges };
  }

  /** Drops the live sweep and the one under way. A stored sweep stays on show. */
  function sweepAfresh(wanted: SweepPlan, { hold = false } = {}): void {
    if ($source.get()?.kind === "live") bench.clear();
    // A new object restarts the sweep, also where the range is the same.
    const plan = { ...(attempt(() => checkPlan(wanted)).problem ? $plan.get() : wanted) };
    if (hold || $source.get()) live.holdWith(plan);
    else $plan.set(plan);
  }

  /** However a part comes or goes: by a request here, with a session, or with a file. */
  function follow(): void {
    const [before, part, count] = [followed, $job.get().part, bench.$antennaCount.get()];
    followed = { part, count };
    if (!part && !before.part) return;
    if (!before.part) antennaPlan = $plan.get();
    const isAnother = count !== before.count || !part || !before.part;
    putUpInDemo(part, isAnother);
    if (isAnother && !(part && $source.get()?.kind === "file")) bench.clear();
    if (part) {
      if (isAnother || hookupOf(part) !== hookupOf(before.part)) sweepAfresh(planFor(part));
      return;
    }
    // A real part is still on the analyzer, and its sweep must not pass for the antenna's.
    sweepAfresh(planForAntenna(), { hold: !isDemo() });
    antennaPlan = undefined;
  }

  function putUpInDemo(part: Part | undefined, isAnother: boolean): void {
    const scene = demo.$scene.get();
    const squeezes = isAnother ? undefined : scene.part?.squeezes;
    const isPair = part?.method === "back-to-back";
    const demoPart = part && { kind: part.kind, fixture: fixtureOf(part), isPair, lengthM: part.lengthM, squeezes };
    demo.$scene.set({ ...scene, ...(isAnother && { end: "antenna" }), part: demoPart });
  }

  putUpInDemo($job.get().part, false);
  $job.listen((job) => job.part !== followed.part && follow());
  connection.$link.listen(({ state }) => {
    const { part } = $job.get();
    if (part && state === "connected") sweepAfresh(planFor(part));
  });
  $source.listen((source) => {
    const { part } = $job.get();
    const isOfOtherRig = source?.kind === "live" && !source.stale && !source.raw.origin.simulated !== !part?.simulated;
    if (part && isOfOtherRig) begin(part.kind);
  });

  return {
    handlers: { "part.begin": begin, "part.cut": cut, "part.end": end },
    topics: {},
  };
}

/** What decides the wiring and the range. */
function hookupOf(part: Part | undefined): string | undefined {
  return part && JSON.stringify([part.fixture, part.method, PART_KINDS[part.kind].range(part)]);
}
