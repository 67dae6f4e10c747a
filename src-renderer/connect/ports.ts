import { atom, onMount } from "nanostores";
import type { PortInfo } from "#shared/analyzer";
import { byValue } from "../components/by-value";
import { request } from "../link/station";

const LOOK_AGAIN_MS = 2000;

const $found = atom<readonly PortInfo[]>([]);

/** The serial ports, looked for again as long as they are in sight. */
export const $ports = byValue($found);

onMount($found, () => {
  const look = (): void => {
    // A broken link has its own notice.
    if (!document.hidden) request("analyzer.ports").then((ports) => $found.set(ports), console.warn);
  };
  look();
  const timer = setInterval(look, LOOK_AGAIN_MS);
  return () => {
    clearInterval(timer);
    $found.set([]);
  };
});
