import { onTestFinished } from "vitest";
import { openAnalyzer } from "#main/station/open-analyzer";
import { bridgeFor } from "./bridge";
import { ptyFor } from "./pty";
import { Rig, kindOf } from "./rig";

/** A simulator behind a TCP bridge on loopback, until the test ends. */
export async function onBridge(model, options = {}) {
  const rig = new Rig(model, { pointSeconds: 0.0001, ...options });
  return linkTo(rig, await bridgeFor(() => rig.open()));
}

/** A simulator behind the real serial binding, until the test ends. */
export async function onPty(model, options = {}) {
  const rig = new Rig(model, { pointSeconds: 0.0001, ...options });
  return linkTo(rig, await ptyFor(rig.open()));
}

function linkTo(rig, carrier) {
  onTestFinished(() => carrier.close());

  async function open(options = {}) {
    const analyzer = await openAnalyzer(carrier.path, { model: kindOf(rig.model), trace: rig.trace, ...options });
    onTestFinished(() => analyzer.close());
    return analyzer;
  }

  /** Connects, sweeps and closes. */
  async function sweep(plan, options?) {
    const analyzer = await open();
    const measured = await analyzer.sweep(plan, options);
    await analyzer.close();
    return { ...measured, info: analyzer.info, codes: measured.warnings.map(({ code }) => code) };
  }
  return { rig, simulator: rig.simulator, found: rig.simulator.state, carrier, path: carrier.path, open, sweep };
}
