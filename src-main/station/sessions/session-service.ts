import { parse } from "node:path";
import { type ReadableAtom, atom, batch, computed } from "nanostores";
import { DEFAULT_JOB } from "#shared/bench/job";
import { withFixtureOf } from "#shared/bench/part";
import type { View } from "#shared/bench/view";
import { type Correction, correct } from "#shared/correction/correct";
import type { SweepFile } from "#shared/formats/read";
import type { Part } from "#shared/parts/kinds";
import { SYSTEM_OHMS } from "#shared/rf/constants";
import { Problem, attempt } from "#shared/rf/problem";
import { summarize } from "#shared/rf/summary";
import { rangeOf } from "#shared/rf/sweep";
import { addSweeps, removeSweep } from "#shared/session/changes";
import { keptAsPart } from "#shared/session/part";
import { type KeptSweep, type Session, nextSweepName } from "#shared/session/session";
import { newKeptSweep } from "../../store/sessions/encode";
import { emptySession } from "../../store/sessions/library";
import type { Bench, SweepSource } from "../bench";
import type { Antennas } from "./antennas";
import type { Editors } from "./editors";

/** Every field, so that nothing of what is in force today shows through. */
const NO_CORRECTION: Correction = {
  calibration: undefined,
  extensionS: 0,
  feedline: undefined,
  referenceOhms: SYSTEM_OHMS,
};

const MOST_UNDOS = 20;

/** Carries sweeps between the bench and the open session. */
export class SessionService {
  /** The id of the kept sweep that is on show, for as long as it is shown as it was kept. */
  readonly $shownId: ReadableAtom<string | undefined>;
  readonly #$link = atom<{ id: string; source?: SweepSource; view?: View } | undefined>();
  #deleted: { sessionId: string; kept: KeptSweep }[] = [];

  constructor(
    private readonly bench: Bench,
    private readonly editors: Editors,
    private readonly antennas: Antennas,
  ) {
    this.$shownId = computed([this.#$link, bench.$source, bench.$view], (link, source, view) =>
      view === link?.view || (source === link?.source && source?.kind === "kept") ? link?.id : undefined,
    );
  }

  find(id: string): KeptSweep {
    const kept = this.#inOpenSession(id);
    if (kept) return kept;
    throw new Problem("not-found", "That sweep is no longer in the open session.");
  }

  async keepShown(): Promise<KeptSweep> {
    const source = this.#source("keep");
    if (this.bench.$isOtherAntenna.get()) this.antennas.begin();
    const kept = this.#asKept(source);
    if (kept.id !== this.$shownId.get()) this.#$link.set({ id: kept.id, view: this.bench.$view.get() });
    return this.#add(kept);
  }

  /** The sweep on show as the only one of a session that is stored nowhere. */
  shownAsSession(): Session {
    const source = this.#source("report on");
    const kept = this.#asKept(source);
    const job = this.bench.$job.get();
    if (this.bench.$isOtherAntenna.get()) {
      return { ...emptySession("Unnamed antenna"), job: { ...DEFAULT_JOB, targetHz: job.targetHz }, sweeps: [kept] };
    }
    const { name = this.antennas.nameForDraft(), notes = "" } = this.editors.$open.get() ?? {};
    return { ...emptySession(name), notes, job, sweeps: [kept] };
  }

  /** A file has been corrected already, unless it says that it is raw. */
  keepFile({ sweep: raw, warnings }: SweepFile, fileName: string): Promise<KeptSweep> {
    const inForce = this.bench.$inForce.get();
    const correction = raw.origin.correctedBy === "none" ? inForce : { referenceOhms: inForce.referenceOhms };
    const { part } = this.bench.$job.get();
    const kept = newKeptSweep(raw, correction, { name: parse(fileName).name, warnings });
    return this.#add(this.#asPart(kept, part && withFixtureOf(kept.sweep, part)));
  }

  show(kept: KeptSweep, { correctAgain = false } = {}): void {
    const { name, raw, part, warnings } = kept;
    const source: SweepSource = { kind: "kept", name, part, warnings, ...(correctAgain ? { raw } : asItWas(kept)) };
    batch(() => {
      this.bench.show(source);
      this.#$link.set(correctAgain ? undefined : { id: kept.id, source });
    });
  }

  /** Shows a sweep, with a target that suits it. */
  workOn(id: string, options: { correctAgain?: boolean }): void {
    const kept = this.find(id);
    batch(() => {
      this.show(kept, options);
      this.bench.keepTargetNear([rangeOf(kept.sweep)], summarize(kept.sweep).minSwr?.frequencyHz);
    });
  }

  async remove(id: string): Promise<void> {
    const deletion = { kept: this.find(id), sessionId: this.antennas.ensureOpen() };
    this.#deleted = [deletion, ...this.#deleted].slice(0, MOST_UNDOS);
    await this.editors.edit(deletion.sessionId, removeSweep(id));
  }

  async restore(id: string): Promise<void> {
    const deletion = this.#deleted.find(({ kept }) => kept.id === id);
    if (!deletion) throw new Problem("not-found", "That deletion can no longer be undone.");
    await this.editors.edit(deletion.sessionId, addSweeps([deletion.kept]));
  }

  async #add(kept: KeptSweep): Promise<KeptSweep> {
    const failure = await this.editors.edit(this.antennas.ensureOpen(), addSweeps([kept]));
    if (!failure) return kept;
    throw new Problem(failure.code, `“${kept.name}” is in the session, but not saved yet. ${failure.message}`);
  }

  #source(purpose: string): SweepSource {
    const source = this.bench.$source.get();
    if (source) return source;
    throw new Problem("no-sweep", `There is no sweep to ${purpose} yet. Connect an analyzer or open a file.`);
  }

  #asKept(source: SweepSource): KeptSweep {
    const known = this.#inOpenSession(this.$shownId.get());
    if (known) return known;
    const labels = { name: this.#nameFor(source), warnings: source.warnings };
    const kept = newKeptSweep(source.raw, this.bench.$correction.get(), labels);
    return this.#asPart(kept, source.part ?? this.bench.$job.get().part);
  }

  #asPart(kept: KeptSweep, part: Part | undefined): KeptSweep {
    return keptAsPart(kept, part, this.bench.$preferences.get());
  }

  #inOpenSession(id: string | undefined): KeptSweep | undefined {
    return this.editors.$open.get()?.sweeps.find((kept) => kept.id === id);
  }

  #nameFor({ kind, name, correction }: SweepSource): string {
    if (kind === "live") return nextSweepName(this.editors.$open.get()?.sweeps ?? []);
    if (kind === "file") return parse(name).name;
    return correction ? name : `${name}, corrected again`;
  }
}

/** Raw data and its correction, unless they no longer give what was kept, as when a damaged file lost the calibration. */
function asItWas({ raw, correction, sweep }: KeptSweep): Pick<SweepSource, "raw" | "correction"> {
  const again = attempt(() => correct(raw, correction)).value?.sweep;
  const agrees = again && sweep.re.every((re, i) => Math.hypot(re - again.re[i], sweep.im[i] - again.im[i]) < 1e-9);
  if (agrees) return { raw, correction: { ...NO_CORRECTION, ...correction } };
  return { raw: sweep, correction: { ...NO_CORRECTION, referenceOhms: sweep.referenceOhms } };
}
