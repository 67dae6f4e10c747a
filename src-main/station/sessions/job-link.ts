import { batch } from "nanostores";
import { DEFAULT_TRIM_JOB } from "#shared/antenna/job";
import type { Job } from "#shared/bench/job";
import { planWithin } from "#shared/bench/plans";
import { bandAt, bandsOf, surroundings } from "#shared/rf/bands";
import { formatFrequency, formatMoment } from "#shared/rf/format";
import { checkPlan } from "#shared/rf/plan";
import { attempt } from "#shared/rf/problem";
import { contains, rangeOf } from "#shared/rf/sweep";
import { editJob } from "#shared/session/changes";
import { frequencyOfInterest } from "#shared/session/compare";
import type { Session } from "#shared/session/session";
import { emptySession } from "../../store/sessions/library";
import type { Services } from "../services";
import type { Editors } from "./editors";

/** Ties the bench's job to the open session: opening one brings its job back, and each change is saved into it. */
export class JobLink {
  /** The job as the open session has been told it. Only what differs from this is written. */
  #told: Job;

  constructor(
    private readonly services: Services,
    private readonly editors: Editors,
  ) {
    this.#told = services.bench.$job.get();
    services.bench.$job.listen((job) => {
      const id = editors.$openId.get();
      if (id !== undefined && job !== this.#told) void editors.edit(id, editJob(this.#told, job));
      this.#told = job;
    });
  }

  /** The open session's id. With none open, the work so far becomes one. */
  ensureOpen(): string {
    return this.editors.$openId.get() ?? this.begin();
  }

  begin(): string {
    const { $job, $preferences } = this.services.bench;
    const job = this.editors.$openId.get() === undefined ? $job.get() : forAnotherAntenna($job.get());
    const { region, ownBands } = $preferences.get();
    const subject = bandAt(bandsOf(region, ownBands), job.targetHz)?.name ?? formatFrequency(job.targetHz);
    const id = this.editors.begin({ ...emptySession(`${subject}, ${formatMoment(new Date().toISOString())}`), job });
    this.#bring(job);
    return id;
  }

  async open(id: string): Promise<Session> {
    // Trim steps that are in no session yet would be lost to the job that is coming.
    if (this.services.bench.$job.get().trim.steps.length > 0) this.ensureOpen();
    const session = await this.editors.open(id);
    batch(() => {
      this.#bring(session.job ?? this.#firstJobFor(session));
      this.#sweepTheTarget(session);
    });
    return session;
  }

  /** A deleted session takes its job along. */
  async remove(id: string): Promise<void> {
    const wasOpen = id === this.editors.$openId.get();
    await this.editors.remove(id);
    if (wasOpen) this.#bring(forAnotherAntenna(this.services.bench.$job.get()));
  }

  /** The rescued session becomes the open one, and so its job the bench's. */
  async rescue(id: string): Promise<void> {
    await this.open(id);
    await this.editors.rescue(id);
  }

  /** At the start: the range is as it was left, and a session without a job leaves the bench's alone. */
  async resume(id: string): Promise<void> {
    const { job } = await this.editors.open(id);
    if (job) this.#bring(job);
  }

  #bring(job: Job): void {
    this.#told = job;
    this.services.bench.$job.set(job);
  }

  #firstJobFor({ sweeps }: Session): Job {
    const job = forAnotherAntenna(this.services.bench.$job.get());
    const newest = sweeps.at(-1)?.sweep;
    return { ...job, targetHz: (newest && frequencyOfInterest(newest, job.targetHz)) || job.targetHz };
  }

  /** The bench would otherwise pull the session's target into the range that was swept last. */
  #sweepTheTarget({ sweeps }: Session): void {
    const { bench, connection } = this.services;
    const { targetHz } = bench.$job.get();
    if (bench.$plan.get().ranges.some((range) => contains(range, targetHz))) return;
    const measured = sweeps.map(({ raw }) => rangeOf(raw)).findLast((range) => contains(range, targetHz));
    const range = measured?.startHz ? measured : surroundings({ startHz: targetHz, stopHz: targetHz });
    const { analyzer } = connection.$link.get();
    const wanted = { ...bench.$plan.get(), ranges: [range] };
    const plan = analyzer ? planWithin(wanted, analyzer) : wanted;
    if (!attempt(() => checkPlan(plan)).problem) bench.$plan.set(plan);
  }
}

/** The operator's tuner and services stay; what was learnt of one antenna says nothing of the next. */
function forAnotherAntenna({ targetHz, match }: Job): Job {
  return {
    targetHz,
    markers: [],
    trim: DEFAULT_TRIM_JOB,
    match: { ...match, network: undefined, typedLoad: undefined },
  };
}
