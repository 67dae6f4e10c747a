import { atom, onMount } from "nanostores";
import type { PortInfo } from "#shared/rf/analyzer";
import { byValue } from "./by-value";
import { request } from "./station";

const LOOK_AGAIN_MS = 2000;

const $found = atom<readonly PortInfo[]>([]);

/** The serial ports, looked for again as long as they are in sight. */
export const $ports = byValue($found);

onMount($found, () => {
  const look = (): void => {
    // A broken link has its own notice.
    if (!document.hidden) findPorts().then((ports) => $found.set(ports), console.warn);
  };
  look();
  const timer = setInterval(look, LOOK_AGAIN_MS);
  return () => {
    clearInterval(timer);
    $found.set([]);
  };
});

/** The analyzer of last time is one by the user's own word, whatever adapter it is behind. */
async function findPorts(): Promise<readonly PortInfo[]> {
  const [ports, last] = await Promise.all([request("analyzer.ports"), request("analyzer.last")]);
  if (!last) return ports;
  const { path, model, analyzerModel: description = "your analyzer" } = last;
  return [{ path, model, description, likelyAnalyzer: true }, ...ports.filter((port) => port.path !== path)];
}
