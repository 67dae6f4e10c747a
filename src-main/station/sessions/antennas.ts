import { parse } from "node:path";
import { atom, batch } from "nanostores";
import { ANTENNA_TYPES } from "#shared/antenna/antenna";
import { DEFAULT_TRIM_JOB } from "#shared/antenna/job";
import { targetsOf } from "#shared/antenna/steps";
import type { Scene } from "#shared/api/demo";
import type { Job } from "#shared/bench/job";
import { planWithin, rangesAround, withRanges } from "#shared/bench/plans";
import type { View } from "#shared/bench/view";
import type { FeedlineUse } from "#shared/feedline/feedline";
import { PART_KINDS, type Part } from "#shared/parts/kinds";
import { DEMO_PORT } from "#shared/rf/analyzer";
import { bandNameAt, bandsOf } from "#shared/rf/bands";
import { formatMoment } from "#shared/rf/format";
import { covers } from "#shared/rf/grid";
import { checkPlan } from "#shared/rf/plan";
import { attempt, warningOf } from "#shared/rf/problem";
import { contains, rangeOf } from "#shared/rf/sweep";
import { editJob, setFeedline } from "#shared/session/changes";
import { frequencyOfInterest } from "#shared/session/compare";
import { isOtherAntenna } from "#shared/session/identity";
import type { Session } from "#shared/session/session";
import { emptySession } from "../../store/sessions/library";
import type { Bench } from "../bench";
import type { Connection } from "../connection";
import { type DemoRig, demoJobOf, isDemoAntenna, withDemoNamed } from "../demo-rig";
import type { Editors } from "./editors";

// Which antenna is being worked on. An antenna is a session, or a draft that becomes one when it is worth keeping.

/** An antenna that was left for a file, or for the demo. */
interface SetAside {
  readonly id?: string;
  readonly name?: string;
  readonly job: Job;
  readonly feedline?: FeedlineUse;
  /** It was itself only a file's. */
  readonly wasFile: boolean;
}

/** Opening a session brings its job and feedline to the bench, and each change there is saved into it. */
export class Antennas {
  /** The antenna that the sweep on show may belong to after all. */
  readonly $setAside = atom<SetAside | undefined>();
  /** The job as the open session has been told it. Only what differs from this is written. */
  #told: Job;
  /** The user has said that the live sweep is of this antenna, however it looks. */
  #isVouchedFor = false;
  #isForFile = false;

  constructor(
    private readonly bench: Bench,
    private readonly connection: Connection,
    private readonly demo: DemoRig,
    private readonly editors: Editors,
  ) {
    this.#told = bench.$job.get();
    bench.$job.listen(() => this.#save());
    bench.$view.listen((view, before) => {
      const isSameRun =
        before?.kind === "live" && !before.stale && before.sweep.origin.simulated === view?.sweep.origin.simulated;
      if (isLive(view) && !isSameRun) this.#followAnalyzer();
      this.#save();
    });
    bench.$feedline.listen((feedline) => {
      const id = editors.$openId.get();
      if (id !== undefined && feedline !== (editors.$open.get()?.feedline ?? undefined))
        void editors.edit(id, setFeedline(feedline, this.#told));
    });
    demo.$scene.listen(({ antenna }, before) => {
      if (antenna !== before?.antenna && isLive(bench.$view.get()) && this.#liveDemo()) this.#followAnalyzer();
    });
  }

  /** The open session's id. With none open, the work so far becomes one. */
  ensureOpen(): string {
    const id = this.editors.$openId.get();
    if (id !== undefined) return id;
    this.#told = this.bench.$job.get();
    if (!this.#told.part) this.$setAside.set(undefined);
    const feedline = this.bench.$feedline.get() ?? null;
    return this.editors.begin({ ...emptySession(this.nameForDraft()), job: this.#told, feedline });
  }

  /** Begins another antenna, unless nothing has been said of the present one yet. */
  begin(): string {
    if (this.editors.$openId.get() !== undefined || hasWork(this.bench.$job.get())) {
      this.#leave();
      this.#bring(this.#freshJob(this.#liveDemo()), undefined);
    }
    return this.ensureOpen();
  }

  async open(id: string): Promise<Session> {
    if (hasWork(this.bench.$job.get())) this.ensureOpen();
    const [job, feedline] = [this.bench.$job.get(), this.bench.$feedline.get()];
    const present = { id: this.editors.$openId.get(), job, feedline, wasFile: this.#isForFile };
    const session = await this.editors.open(id);
    // An antenna waits for as long as parts are on the bench.
    if (!session.job?.part) this.$setAside.set(undefined);
    else if (!job.part && !this.#isForFile) this.$setAside.set(present);
    batch(() => {
      this.#bring(this.#jobOf(session), feedlineOf(session));
      if (!session.job?.part) this.#sweepTheTargets(session);
    });
    return session;
  }

  /** A file starts clean, and leaves the antenna that was being worked on as it is. */
  setAsideForFile(): void {
    this.#setAside(undefined);
    this.#isForFile = true;
  }

  /** A new part takes the place of the antenna and its feedline, or of the part before it. */
  beginPart(part: Part): void {
    if (this.bench.$job.get().part) this.editors.leave();
    else this.#setAside(undefined);
    this.#bring({ ...this.#freshJob(), part }, undefined);
  }

  async endPart(): Promise<void> {
    if (this.$setAside.get()) return this.#goBack();
    this.editors.leave();
    this.#bring(this.#freshJob(), undefined);
  }

  /** The sweep on show is of the antenna that was set aside, or of the one that it did not look like. */
  async vouch(): Promise<void> {
    if (this.$setAside.get()) await this.#goBack();
    this.#isVouchedFor = true;
    this.#save();
  }

  /** A deleted session takes its job along. */
  async remove(id: string): Promise<void> {
    const wasOpen = id === this.editors.$openId.get();
    await this.editors.remove(id);
    if (this.$setAside.get()?.id === id) this.$setAside.set(undefined);
    if (wasOpen) this.#bring(this.#freshJob(this.#liveDemo()), undefined);
  }

  /** The rescued session becomes the open one, and so its job the bench's. */
  async rescue(id: string): Promise<void> {
    await this.open(id);
    await this.editors.rescue(id);
  }

  /** At the start: the range is as it was left, and what a session does not say stays as it is on the bench. */
  async resume(id: string): Promise<void> {
    const session = await this.editors.open(id);
    const feedline = session.feedline === undefined ? this.bench.$feedline.get() : feedlineOf(session);
    if (this.bench.$job.get().part && !session.job?.part) {
      // The part may still be on the analyzer, so the antenna goes on waiting.
      this.$setAside.set({ id, name: session.name, job: this.#jobOf(session), feedline, wasFile: false });
      this.editors.leave();
    } else if (session.job) this.#bring(this.#jobOf(session), feedline);
  }

  #save(): void {
    const { $job, $view, $isOtherAntenna } = this.bench;
    const [id, job, view] = [this.editors.$openId.get(), $job.get(), $view.get()];
    const isKnown = !job.part && (id !== undefined || hasWork(job));
    const isJudged = isLive(view) && isKnown && !this.#isVouchedFor && !(job.trim.demo && view.sweep.origin.simulated);
    $isOtherAntenna.set(isJudged && isOtherAntenna(view.sweep, job, this.editors.$open.get()?.sweeps ?? []));
    if (id === undefined) return;
    // A target becomes the antenna's once a sweep has shown that the antenna is still on the cable.
    const isInDoubt = $isOtherAntenna.get() || (isLive(view) && !covers(view.sweep.frequencyHz, job.targetHz));
    const told = this.#told;
    this.#told = isInDoubt ? { ...job, targetHz: told.targetHz } : job;
    const hasChanged = Object.entries(this.#told).some(([field, value]) => value !== told[field as keyof Job]);
    if (hasChanged) void this.editors.edit(id, editJob(told, this.#told));
  }

  /** The demo's antennas and the real one take turns, and neither gets the other's advice. */
  #followAnalyzer(): void {
    if (this.bench.$job.get().part) return;
    const [demo, aside] = [this.#liveDemo(), this.$setAside.get()];
    if (aside && !aside.wasFile && aside.job.trim.demo === demo) {
      this.#goBack().catch((error: unknown) => this.bench.notify(warningOf(error)));
    } else if (
      this.bench.$job.get().trim.demo !== demo ||
      (this.#isForFile && this.editors.$openId.get() === undefined)
    ) {
      this.#setAside(demo);
    }
  }

  #setAside(demo: Scene["antenna"] | undefined): void {
    const [earlier, job, feedline] = [this.$setAside.get(), this.bench.$job.get(), this.bench.$feedline.get()];
    const { id, name } = this.#leave();
    const present = { id, name, job, feedline, wasFile: this.#isForFile };
    this.$setAside.set(id === undefined && earlier && (earlier.name || !name) ? earlier : present);
    // A cable that was chosen before any antenna was named is meant for the next.
    this.#bring(this.#freshJob(demo), id === undefined ? feedline : undefined);
  }

  async #goBack(): Promise<void> {
    const aside = this.$setAside.get();
    if (!aside) return;
    this.#leave();
    this.$setAside.set(undefined);
    this.#bring(aside.job, aside.feedline);
    if (aside.id === undefined) return;
    const session = await this.editors.open(aside.id);
    this.#bring(this.#jobOf(session), feedlineOf(session));
  }

  /** Closes the present antenna, as a session if anything would be lost otherwise. */
  #leave(): Pick<SetAside, "id" | "name"> {
    const job = this.bench.$job.get();
    const id = hasWork(job) ? this.ensureOpen() : this.editors.$openId.get();
    const name =
      this.editors.$open.get()?.name ?? (job.trim.antenna && !job.trim.demo ? this.nameForDraft() : undefined);
    this.editors.leave();
    return { id, name };
  }

  #bring(job: Job, feedline: FeedlineUse | undefined): void {
    const { $job, $feedline, $antennaCount } = this.bench;
    this.#told = job;
    this.#isVouchedFor = this.#isForFile = false;
    batch(() => {
      $job.set(job);
      $feedline.set(feedline);
      $antennaCount.set($antennaCount.get() + 1);
    });
  }

  #liveDemo(): Scene["antenna"] | undefined {
    const isDemo = this.connection.$link.get().port?.path === DEMO_PORT && this.bench.$view.get()?.kind === "live";
    return isDemo ? this.demo.$scene.get().antenna : undefined;
  }

  /** Nothing of another antenna: only the target on show, and what the operator starts with. */
  #freshJob(demo?: Scene["antenna"]): Job {
    const { $job, $startingMatch } = this.bench;
    return {
      targetHz: $job.get().targetHz,
      markers: [],
      trim: demo ? demoJobOf(demo) : DEFAULT_TRIM_JOB,
      match: $startingMatch.get(),
    };
  }

  #jobOf({ job, sweeps }: Session): Job {
    const newest = sweeps.at(-1)?.sweep;
    const fresh = this.#freshJob();
    if (!job) return { ...fresh, targetHz: (newest && frequencyOfInterest(newest, fresh.targetHz)) || fresh.targetHz };
    return withDemoNamed(job, newest);
  }

  nameForDraft(): string {
    const { $job, $preferences, $source } = this.bench;
    const [{ trim, targetHz, part }, { region, ownBands }, source] = [$job.get(), $preferences.get(), $source.get()];
    if ((this.#isForFile || part) && source?.kind === "file") return parse(source.name).name;
    const now = formatMoment(new Date().toISOString());
    if (part) return `${PART_KINDS[part.kind].name}${source?.raw.origin.simulated ? " (demo)" : ""}, ${now}`;
    const band = bandNameAt(bandsOf(region, ownBands), targetsOf(trim, targetHz)[0]);
    const what = trim.antenna ? `${ANTENNA_TYPES[trim.antenna].name}, ${band}` : band;
    return `${what}${trim.demo ? " (demo)" : ""}, ${now}`;
  }

  /** The bench would otherwise pull the session's target into the range that was swept last. */
  #sweepTheTargets({ sweeps }: Session): void {
    const { $job, $plan, $preferences } = this.bench;
    const [{ trim, targetHz }, { region, ownBands }] = [$job.get(), $preferences.get()];
    const targetsHz = targetsOf(trim, targetHz);
    if (targetsHz.every((hz) => $plan.get().ranges.some((range) => contains(range, hz)))) return;
    const measured = sweeps.map(({ raw }) => rangeOf(raw)).findLast((range) => contains(range, targetHz));
    const ranges =
      measured?.startHz && targetsHz.length === 1 ? [measured] : rangesAround(targetsHz, bandsOf(region, ownBands));
    const { analyzer } = this.connection.$link.get();
    const wanted = withRanges($plan.get(), ranges, bandsOf(region, ownBands));
    const plan = analyzer ? planWithin(wanted, analyzer) : wanted;
    if (!attempt(() => checkPlan(plan)).problem) $plan.set(plan);
  }
}

const isLive = (view: View | undefined): view is View & { kind: "live" } => view?.kind === "live" && !view.stale;

/** What would be a loss: more than a type, and more than the demo has filled in. */
function hasWork({ trim }: Job): boolean {
  const given = trim.demo && isDemoAntenna(trim.demo) ? demoJobOf(trim.demo) : DEFAULT_TRIM_JOB;
  return (
    trim.steps.length > 0 ||
    trim.lengthM !== given.lengthM ||
    JSON.stringify(trim.bands ?? []) !== JSON.stringify(given.bands ?? [])
  );
}

/** A session that never said which has the one that its newest sweep was kept with. */
function feedlineOf({ feedline, sweeps }: Session): FeedlineUse | undefined {
  return feedline === undefined ? sweeps.at(-1)?.correction.feedline : (feedline ?? undefined);
}
