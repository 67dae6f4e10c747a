import { isDeepStrictEqual } from "node:util";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { hidTransport } from "#main/analyzers/transports/hid";
import { portAt } from "#main/analyzers/transports/ports";
import { sceneNamed } from "#main/simulator/scenes";
import { planFor } from "#shared/rf/plan";
import { Problem } from "#shared/rf/problem";
import { bridgeFor, watchTraffic } from "#test/support/bridge";
import { HidBus } from "#test/support/hid";
import { NOISE, Rig, worstError } from "#test/support/rig";
import { elapse, inVirtualTime } from "#test/support/virtual-time";

/** Every way of measuring, of every protocol. */
const MODELS = ["h4", "original", "original-no-mask", "f", "f-v2", "sv4401a", "v2", "litevna", "aa-600", "eu1ky"];

/** Each gives the models that it carries, and the port that leads to a rig through the real transport. */
export const CARRIERS = {
  serial: async () => ({ models: MODELS, portTo: async () => undefined }),
  async tcp() {
    let behind;
    const bridge = await bridgeFor(() => behind.open());
    const port = await portAt(bridge.path);
    const portTo = async (rig) => ((behind = rig), port);
    return { models: MODELS, portTo, isBusy: watchTraffic(bridge), close: () => bridge.close() };
  },
  hid: async () => ({
    models: ["aa-230-zoom", "stick-230", "stick-pro", "match"],
    portTo(rig, trial) {
      const bus = new HidBus();
      trial.hid = bus.plugIn(() => rig.open(), "423000001");
      return hidTransport(async () => bus).portAt("hid:423000001", {});
    },
    faults: { "a report dropped": inNextReport(() => []), "a report repeated": inNextReport((one) => [one, one]) },
  }),
};

function inNextReport(change) {
  return ({ rest, trial: { hid } }) => {
    const { toHost } = hid;
    hid.toHost = (report) => ((hid.toHost = toHost), change(report));
    return rest;
  };
}

/** A smooth curve, one with sharp resonances, and one so coarse that no point says anything about the next. */
const SUBJECTS = [
  { scene: "dipole", plan: planFor({ startHz: 6.5e6, stopHz: 7.7e6 }, 150) },
  { scene: "end-fed", plan: planFor({ startHz: 3e6, stopHz: 30e6 }, 101) },
  { scene: "good+open", plan: planFor({ startHz: 1e6, stopHz: 150e6 }, 51) },
];

/** Noise alone passes 6 σ once in 66 million points. */
export const TOLERANCE = 6 * NOISE;

const REPORTED_WITHIN_MS = 15_000;

/** A stall up to this long must be sat out. */
const BEARABLE_MS = 4000;

const LIKELY_BYTES = "0123456789-. ,\r\n";

/** Each takes the bytes from the place of the fault on, and gives what arrives of them, or undefined to wait for more. */
const FAULTS = {
  "bytes dropped": ({ rest, below }) => rest.slice(1 + below(3)),
  "a stretch dropped": ({ rest, below }) => rest.slice(4 + below(64)),
  "a sign dropped": ({ rest }) => (rest.includes("-") ? rest.replace("-", "") : undefined),
  "a digit or sign inserted": ({ rest, below }) => LIKELY_BYTES[below(LIKELY_BYTES.length)] + rest,
  "bytes inserted": ({ rest, below }) => String.fromCharCode(below(256), below(256)).slice(below(2)) + rest,
  "reply cut": ({ rig }) => {
    const sentBefore = rig.sent.length;
    rig.toHost = (bytes) => (rig.sent.length > sentBefore ? bytes : "");
    return "";
  },
  stall: ({ rig, rest, below, trial }) => {
    trial.stallMs = 100 + below(below(2) ? BEARABLE_MS : 20_000);
    rig.stall(trial.stallMs);
    return rest;
  },
  unplugging: ({ rig }) => {
    rig.simulator.unplug();
    return "";
  },
  "a command's byte dropped": ({ rest }) => rest.slice(1),
};

/** Injects faults, each at a random byte of a connection from its first probe to its last command, and judges the outcomes. */
export async function runCampaign(faults, seed, over = "serial") {
  const carrier = await CARRIERS[over]();
  try {
    return await injectFaults(faults, seed, { ...carrier, faults: { ...FAULTS, ...carrier.faults } });
  } finally {
    await carrier.close?.();
  }
}

async function injectFaults(faults, seed, carrier) {
  const generator = xoroshiro128plus(seed);
  const below = (limit) => Math.floor(uniformFloat64(generator) * limit);
  const pick = (choices) => choices[below(choices.length)];
  const traffic = new Map();
  const report = { faults: 0, swept: 0, lost: 0, worstError: 0, slowestReportMs: 0, failures: [] };
  while (report.faults < faults) {
    const [model, subject, kind] = [pick(carrier.models), pick(SUBJECTS), pick(Object.keys(carrier.faults))];
    const key = `${model} on ${subject.scene}`;
    if (!traffic.has(key)) traffic.set(key, await runTrial({ carrier, model, subject, below }));
    const direction = kind.includes("command") ? "toDevice" : "toHost";
    const place = below(traffic.get(key).bytes[direction]);
    const trial = await runTrial({ carrier, model, subject, below, kind, direction, place });
    if (trial.struckMs === undefined) continue;

    report.faults++;
    report[trial.error ? "lost" : "swept"]++;
    report.worstError = Math.max(report.worstError, trial.worstError ?? 0);
    if (trial.error) report.slowestReportMs = Math.max(report.slowestReportMs, trial.endedMs - trial.struckMs);
    const verdict = judge(trial);
    if (verdict) report.failures.push({ what: `${key}, ${kind} at byte ${place}: ${verdict}`, trace: trial.trace });
  }
  return report;
}

function runTrial(trial) {
  return inVirtualTime(async () => {
    const { carrier, model, subject, below, kind, place } = trial;
    // Raw readings are wrong, so that it shows if they are taken for corrected. A V2 has no others.
    const errorBox = model !== "v2";
    const rig = new Rig(model, {
      scene: sceneNamed(subject.scene),
      seed: below(2 ** 31),
      pointSeconds: 0.001,
      errorBox,
    });
    const before = rig.simulator.state;
    trial.bytes = { toHost: 0, toDevice: 0 };
    for (const direction of ["toHost", "toDevice"]) {
      rig[direction] = (bytes) => {
        const at = Math.max(0, place - trial.bytes[direction]);
        trial.bytes[direction] += bytes.length;
        if (direction !== trial.direction || trial.struckMs !== undefined || at >= bytes.length) return bytes;
        const rest = carrier.faults[kind]({ rest: bytes.slice(at), rig, below, trial });
        if (rest === undefined) return bytes;
        trial.struckMs = performance.now();
        return bytes.slice(0, at) + rest;
      };
    }
    try {
      const { sweep, warnings } = await rig.sweep(subject.plan, { port: await carrier.portTo(rig, trial) });
      Object.assign(trial, { worstError: worstError(sweep, rig.simulator), points: sweep.re.length, warnings });
    } catch (error) {
      trial.error = error;
    }
    trial.endedMs = performance.now();
    await elapse(25_000);
    return Object.assign(trial, { isAsFound: isDeepStrictEqual(rig.simulator.state, before), trace: rig.trace });
  }, trial.carrier.isBusy);
}

function judge({ kind, subject, error, stallMs = 0, struckMs, endedMs, points, warnings, isAsFound, ...trial }) {
  if (error && !(error instanceof Problem)) return `crashed: ${error.stack}`;
  if (error && kind !== "unplugging" && stallMs <= BEARABLE_MS) return `gave up: ${error.message}`;
  if (error && endedMs - struckMs > REPORTED_WITHIN_MS) return `reported after ${endedMs - struckMs} ms`;
  if (!error && points !== subject.plan.points) return `gave ${points} points`;
  if (!error && trial.worstError > TOLERANCE) return `wrong by ${trial.worstError}`;
  if (!error && warnings.some(({ code }) => code === "unsteady")) return "warned of nothing";
  return kind === "unplugging" || isAsFound ? undefined : "not left as it was found";
}
