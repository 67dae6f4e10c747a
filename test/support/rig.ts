import { Duplex } from "node:stream";
import { connectAnalyzer } from "#main/analyzers/connect";
import { SerialTrace } from "#main/analyzers/trace";
import { serialPort } from "#main/analyzers/transports/serial";
import { Simulator } from "#main/simulator/simulator";
import { planFor } from "#shared/rf/plan";

/** σ of the simulator's noise on each part of Γ. */
export const NOISE = 2e-4;

export const FORTY_METRES = { startHz: 6.5e6, stopHz: 7.7e6 };

export const plan = (points = 101, changes = {}) => ({ ...planFor(FORTY_METRES, points), ...changes });

/** The `--model` that a simulated model needs. */
export const kindOf = (model) => (/^(aa-|eu1ky|stick|match)/.test(model) ? "rigexpert" : undefined);

/** A serial port with any stream behind it. Unless it is `listed` as native USB, it counts as an adapter's. */
export function portWith(open, listed?) {
  const openings = (baudRates) => baudRates.map((baudRate) => ({ baudRate, open: async () => open(baudRate) }));
  return { ...serialPort("COM7", {}, listed), openings };
}

/** A simulator behind a lead that a test can listen to and tamper with. Bytes are Latin-1 strings. */
export class Rig {
  readonly simulator;
  readonly trace = new SerialTrace();
  /** Everything that the host has written. */
  sent = "";
  /** The latest write. */
  command = "";
  toDevice = (bytes) => bytes;
  toHost = (bytes) => bytes;
  private stalledUntilMs = 0;
  private held = [];

  constructor(
    readonly model,
    options = {},
  ) {
    this.simulator = new Simulator({ model, pointSeconds: 0.0005, errorBox: false, ...options });
  }

  /** The host's end of the lead. */
  open() {
    const device = this.simulator.connect();
    const host = new Duplex({
      read() {},
      write: (chunk, _, done) => {
        this.command = chunk.toString("latin1");
        this.sent += this.command;
        const bytes = this.toDevice(this.command);
        this.pass(() => device.destroyed || device.write(Buffer.from(bytes, "latin1")));
        done();
      },
    });
    device.on("data", (chunk) => {
      const bytes = this.toHost(chunk.toString("latin1"));
      if (bytes) this.pass(() => host.destroyed || host.push(Buffer.from(bytes, "latin1")));
    });
    device.on("close", () => host.destroy());
    return host;
  }

  connect({ open = () => this.open(), port = portWith(open), ...options } = {}) {
    return connectAnalyzer(port, { model: kindOf(this.model), trace: this.trace, ...options });
  }

  /** Connects, sweeps and closes. */
  async sweep(sweepPlan = plan(), { port, ...options } = {}) {
    const analyzer = await this.connect({ port });
    try {
      return await analyzer.sweep(sweepPlan, options);
    } finally {
      await analyzer.close();
    }
  }

  /** Holds up both directions for a while, and loses nothing. */
  stall(durationMs) {
    this.stalledUntilMs = performance.now() + durationMs;
    setTimeout(() => this.held.splice(0).forEach((deliver) => deliver()), durationMs);
  }

  /** Changes the first replies to such a command that `change` has any effect on. */
  garble(command, change, times = 1) {
    const tampering = { count: 0 };
    this.toHost = (bytes) => {
      const changed = tampering.count < times && command.test(this.command) ? change(bytes) : bytes;
      if (changed !== bytes) tampering.count++;
      return changed;
    };
    return tampering;
  }

  private pass(deliver) {
    if (performance.now() < this.stalledUntilMs || this.held.length > 0) this.held.push(deliver);
    else deliver();
  }
}

/** The largest distance of a sweep's points from the simulator's true values. */
export function worstError(sweep, simulator) {
  return sweep.frequencyHz.reduce((worst, frequencyHz, i) => {
    const truth = simulator.trueReflectionAt(frequencyHz);
    return Math.max(worst, Math.hypot(sweep.re[i] - truth.re, sweep.im[i] - truth.im));
  }, 0);
}
