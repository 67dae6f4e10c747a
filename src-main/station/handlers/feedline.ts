import { atom, batch } from "nanostores";
import type { CableSweep, Cables, FeedlineTopics, SavedCable, feedlineMethods } from "#shared/api/feedline";
import type { UserFile } from "#shared/api/method";
import { solveCalibration } from "#shared/calibration/solution";
import { correct } from "#shared/correction/correct";
import { type Feedline, type FeedlineUse, describeFeedline } from "#shared/feedline/feedline";
import { byDate, changeSince } from "#shared/feedline/history";
import { cablePlan, faultPlan } from "#shared/feedline/sweep-plans";
import { readSweep } from "#shared/formats/read";
import { Problem, warningOf } from "#shared/rf/problem";
import { type FrequencyRange, rangeOf } from "#shared/rf/sweep";
import { CABLE_FORMAT, cableCollection } from "../../store/cables";
import { decodeStored, encodeStored, storedKindOf } from "../../store/stored-format";
import type { Handlers, Services } from "../services";

export async function feedlineHandlers(services: Services): Promise<Handlers<typeof feedlineMethods, FeedlineTopics>> {
  const { home, bench, live } = services;
  const collection = cableCollection(home);
  const $cables = atom<Cables>({ items: [], unreadable: [] });

  async function relist(): Promise<void> {
    const { items, unreadable } = await collection.list();
    const cables = items.toSorted((a, b) => a.value.name.localeCompare(b.value.name) || byDate(b.value, a.value));
    const all = cables.map(({ value }) => value);
    $cables.set({ items: cables.map(({ id, value }, i) => entryOf(id, value, all.slice(i + 1))), unreadable });
  }

  async function save(feedline: Feedline): Promise<void> {
    await collection.add(feedline.name, feedline);
    await relist();
  }

  /** Puts a feedline in force, also for a kept sweep that came with another. */
  function putInForce(feedline: FeedlineUse | undefined): void {
    const source = bench.$source.get();
    batch(() => {
      bench.$feedline.set(feedline);
      if (!source?.correction || !("feedline" in source.correction)) return;
      const { feedline: _, ...correction } = source.correction;
      bench.$source.set({ ...source, correction });
    });
  }

  function switchTo(mode: FeedlineUse["mode"]): void {
    const source = bench.$source.get();
    const [own, inForce] = [source?.correction?.feedline, bench.$feedline.get()];
    if (source && own)
      bench.$source.set({ ...source, correction: { ...source.correction, feedline: { ...own, mode } } });
    else if (inForce) putInForce({ ...inForce, mode });
    else throw new Problem("no-feedline", "There is no feedline yet. Measure one, or take one from the library.");
  }

  function corrected({ sweep: raw, warnings }: CableSweep, isMeasuredHere: boolean): CableSweep {
    const correction = { calibration: bench.$calibration.get(), extensionS: bench.$extensionS.get() };
    // A file has been corrected already, unless it says that it is raw.
    const result = correct(raw, isMeasuredHere || raw.origin.correctedBy === "none" ? correction : {});
    return { sweep: result.sweep, warnings: [...warnings, ...result.warnings] };
  }

  const importFile = ({ name, bytes }: UserFile): Promise<void> => save(decodeStored(CABLE_FORMAT, bytes, name));

  // A folder that cannot be read must not stop the start.
  await relist().catch((error: unknown) => $cables.set({ items: [], unreadable: [warningOf(error)] }));
  return {
    handlers: {
      "feedline.use": putInForce,
      "feedline.mode": switchTo,
      "feedline.clear": () => putInForce(undefined),
      "cable.planEnds": (outline) => cablePlan(reachOf(services), outline),
      "cable.planFaults": ({ lengthM }) => faultPlan(reachOf(services), lengthM),
      "cable.sweep": async (plan) => corrected(await live.capture(plan), true),
      "cable.readSweep": ({ name, bytes }) => corrected(readSweep(bytes, name), false),
      "cable.save": save,
      "cable.get": (id) => collection.read(id),
      "cable.measurements": async () => {
        const { items } = await collection.list();
        return items
          .map(({ value }) => value)
          .filter((cable) => cable.kind === "measured")
          .sort(byDate);
      },
      "cable.delete": (id) => collection.remove(id).then(relist),
      "cable.restore": (id) => collection.restore(id).then(relist),
      "cable.import": importFile,
      "cable.export": async (id) => {
        const feedline = await collection.read(id);
        const bytes = new TextEncoder().encode(encodeStored(CABLE_FORMAT, feedline));
        return { name: feedline.name + CABLE_FORMAT.extension, bytes };
      },
    },
    topics: { feedline: bench.$feedline, cables: $cables },
    opener: { kind: "cable", accepts: ({ bytes }) => storedKindOf(bytes) === CABLE_FORMAT.kind, open: importFile },
  };
}

function entryOf(id: string, cable: Feedline, older: readonly Feedline[]): SavedCable {
  const entry = { id, name: cable.name, description: describeFeedline(cable), isMeasured: cable.kind === "measured" };
  const before = older.find(({ name, kind }) => name === cable.name && kind === "measured");
  return cable.kind === "measured" && before?.kind === "measured"
    ? { ...entry, change: changeSince(before, cable) }
    : entry;
}

/** What the analyzer can sweep and the calibration in force can correct. */
function reachOf({ connection, bench }: Services): FrequencyRange {
  const { analyzer } = connection.$link.get();
  if (!analyzer) throw new Problem("no-analyzer", "No analyzer is connected. Connect one, or use files.");
  const calibration = bench.$calibration.get();
  if (!calibration) return analyzer.range;
  const calibrated = rangeOf(solveCalibration(calibration).terms);
  const startHz = Math.max(analyzer.range.startHz, calibrated.startHz);
  const stopHz = Math.min(analyzer.range.stopHz, calibrated.stopHz);
  return startHz < stopHz ? { startHz, stopHz } : analyzer.range;
}
