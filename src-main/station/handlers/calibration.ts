import { atom, batch, computed } from "nanostores";
import type { CalibrationListing, CalibrationTopics, calibrationMethods } from "#shared/api/calibration";
import type { UserFile } from "#shared/api/method";
import { type CorrectionStatus, correctionStatusOf } from "#shared/bench/correction-status";
import type { Calibration } from "#shared/calibration/calibration";
import { isMadeWith, wrongAnalyzerWarnings } from "#shared/calibration/compatibility";
import { solveCalibration } from "#shared/calibration/solution";
import { calibrationSummaryOf } from "#shared/calibration/summary";
import { type AnalyzerInfo, DEMO_PORT } from "#shared/rf/analyzer";
import { Problem, warningOf } from "#shared/rf/problem";
import { unusedName } from "#shared/session/session";
import {
  calibrationCollection,
  decodeCalibration,
  encodeCalibration,
  isCalibrationFile,
} from "../../store/calibrations";
import type { Handlers, Services } from "../services";

export async function calibrationHandlers(
  services: Services,
): Promise<Handlers<typeof calibrationMethods, CalibrationTopics>> {
  const { home, bench, connection, live } = services;
  const collection = calibrationCollection(home);
  const $list = atom<CalibrationListing>({ kept: [], unreadable: [] });
  await refresh();
  noticeMisfits(services);
  tieCalibrationToAnalyzer(services, async (name) => {
    const id = $list.get().kept.find((kept) => kept.name === name)?.id;
    return id === undefined ? undefined : collection.read(id);
  });

  async function refresh(): Promise<void> {
    const { items, unreadable } = await collection
      .list()
      .catch((error) => ({ items: [], unreadable: [warningOf(error)] }));
    const kept = items.map(({ id, value }) => ({ id, ...calibrationSummaryOf(value) }));
    $list.set({ kept: kept.sort((a, b) => (b.takenAt ?? "").localeCompare(a.takenAt ?? "")), unreadable });
  }

  function putInForce(calibration: Calibration | undefined): void {
    if (calibration) solveCalibration(calibration);
    batch(() => {
      bench.$calibration.set(calibration);
      bench.correctAgain();
    });
  }

  /** Under a name of its own, which is how the one in force is told from the others. */
  async function named(made: Calibration): Promise<Calibration> {
    await refresh();
    const names = $list.get().kept.map(({ name }) => name);
    const calibration = { ...made, name: unusedName(made.name.trim() || "Calibration", names) };
    solveCalibration(calibration);
    return calibration;
  }

  /** It is in force by now: a full disk must not keep anyone from measuring. */
  async function store(calibration: Calibration): Promise<void> {
    await collection.add(calibration.name, calibration).catch((error: unknown) => {
      const { code, message } = warningOf(error);
      throw new Problem(code, `“${calibration.name}” is in force, but not saved. ${message}`, { cause: error });
    });
    await refresh();
  }

  async function keep(made: Calibration): Promise<void> {
    const calibration = await named(made);
    bench.$calibration.set(calibration);
    await store(calibration);
  }

  async function importFile({ name, bytes }: UserFile): Promise<void> {
    const decoded = decodeCalibration(bytes, name);
    const calibration = await named(decoded.calibration);
    putInForce(calibration);
    decoded.warnings.forEach(bench.notify);
    await store(calibration);
  }

  async function remove(id: string): Promise<void> {
    const removed = $list.get().kept.find((kept) => kept.id === id);
    await collection.remove(id);
    if (removed?.name === bench.$calibration.get()?.name) bench.$calibration.set(undefined);
    await refresh();
  }

  async function restore(id: string): Promise<void> {
    const names = $list.get().kept.flatMap((kept) => (kept.id === id ? [] : kept.name));
    await collection.restore(id);
    const restored = await collection.read(id);
    if (names.includes(restored.name))
      await collection.write(id, { ...restored, name: unusedName(restored.name, names) });
    await refresh();
  }

  function extend(extensionS: number): void {
    const source = bench.$source.get();
    batch(() => {
      bench.$extensionS.set(extensionS);
      if (source?.correction) bench.$source.set({ ...source, correction: { ...source.correction, extensionS } });
    });
  }

  // By way of a string, so that the next sweep under the same correction sends nothing.
  const $statusJson = computed([bench.$view, bench.$correction, connection.$link], (view, correction, { analyzer }) =>
    JSON.stringify(correctionStatusOf(view, correction, analyzer)),
  );

  return {
    handlers: {
      // All standards must be read at the same frequencies.
      "calibration.measure": async (plan) => (await live.capture({ ...plan, refine: false }, { raw: true })).sweep,
      "calibration.keep": keep,
      "calibration.import": importFile,
      "calibration.use": async ({ id }) => putInForce(id === undefined ? undefined : await collection.read(id)),
      "calibration.export": async ({ id, extension }) => encodeCalibration(await collection.read(id), extension),
      "calibration.delete": ({ id }) => remove(id),
      "calibration.restore": ({ id }) => restore(id),
      "calibration.refresh": refresh,
      "calibration.extend": extend,
    },
    topics: {
      calibrations: $list,
      calibrationInForce: computed(
        bench.$calibration,
        (calibration) => calibration && calibrationSummaryOf(calibration),
      ),
      extensionS: bench.$extensionS,
      correctionStatus: computed($statusJson, (json) => JSON.parse(json) as CorrectionStatus),
    },
    opener: { kind: "calibration", accepts: ({ name, bytes }) => isCalibrationFile(bytes, name), open: importFile },
  };
}

/** Keeps a notice up while the calibration in force may not belong to the connected analyzer. */
function noticeMisfits({ bench, connection }: Services): void {
  const $misfit = computed(
    [bench.$calibration, connection.$link],
    (calibration, { analyzer }) => analyzer && wrongAnalyzerWarnings(calibration, analyzer).at(0)?.message,
  );
  const code = "calibration-misfit";
  $misfit.subscribe((message) => (message ? bench.notify({ code, message }) : bench.dismiss(code)));
}

/** Each analyzer gets back the calibration that it had last, and never another's. */
function tieCalibrationToAnalyzer(
  { bench, connection }: Services,
  load: (name: string) => Promise<Calibration | undefined>,
): void {
  const { $calibration, $calibrationNames: $names } = bench;
  const $key = computed(
    connection.$link,
    ({ analyzer, port }) =>
      analyzer && [port?.path === DEMO_PORT && "demo", analyzer.model, analyzer.serialNumber].filter(Boolean).join(" "),
  );
  const record = (key: string, name = ""): void => {
    if ($names.get()[key] !== name) $names.set({ ...$names.get(), [key]: name });
  };
  let isSwapping = false;
  $calibration.listen((calibration) => {
    const key = $key.get();
    if (key && !isSwapping) record(key, calibration?.name);
  });

  async function swapFor(key: string, analyzer: AnalyzerInfo): Promise<void> {
    const [inForce, own] = [$calibration.get(), $names.get()[key]];
    if (inForce?.name === own) return;
    // One that no analyzer has claimed was chosen while none was connected, and is meant for this one if it fits.
    const isClaimed = inForce && Object.values($names.get()).includes(inForce.name);
    const isDemo = connection.$link.get().port?.path === DEMO_PORT;
    if (inForce && !isClaimed && isMadeWith(inForce, analyzer) && Boolean(inForce.simulated) === isDemo)
      return record(key, inForce.name);
    if (inForce && !own) {
      const message = `The calibration “${inForce.name}” belongs to another analyzer, so it is not in force for this ${analyzer.model}.`;
      bench.notify({ code: "other-calibration", message });
    }
    isSwapping = true;
    $calibration.set(undefined);
    isSwapping = false;
    const calibration = own ? await load(own) : undefined;
    if (calibration && $key.get() === key && !$calibration.get()) $calibration.set(calibration);
  }
  $key.listen((key) => {
    const { analyzer } = connection.$link.get();
    bench.dismiss("other-calibration");
    if (key && analyzer) swapFor(key, analyzer).catch((error: unknown) => bench.notify(warningOf(error)));
  });
}
