import { ANTENNA_TYPES } from "../antenna/antenna";
import { clearDips } from "../antenna/diagnosis";
import { dipNear, fallingEdge } from "../antenna/dip";
import { plainLengthM } from "../antenna/harmonics";
import type { Job } from "../bench/job";
import { covers } from "../rf/grid";
import { nearestTo } from "../rf/summary";
import type { Sweep } from "../rf/sweep";
import type { KeptSweep } from "./session";

// Whether a sweep can be of the antenna that a session is about.

/** A dip as good as this is the antenna's, and no cable's. */
const GOOD_DIP_SWR = 2.5;
/** No wire is used beyond this many times its lowest resonance, and a plain one not below this share of it. */
const MULTIPLE = { least: 0.3, most: 12 };
const NEWEST_SWEEPS = 5;

/** It says yes only for what no cut and no change of height explains. */
export function isOtherAntenna(sweep: Sweep, { trim, targetHz }: Job, kept: readonly KeptSweep[]): boolean {
  const earlier = [
    ...kept.slice(-NEWEST_SWEEPS).map((one) => one.sweep),
    ...trim.steps.slice(-1).map(({ before }) => before),
  ];
  const isSimulated = ({ origin }: Sweep): boolean => origin.simulated === true;
  if (earlier.length > 0 && earlier.every((other) => isSimulated(other) !== isSimulated(sweep))) return true;
  const dip =
    sweep.origin.correctedBy === "none"
      ? undefined
      : nearestTo(
          clearDips(sweep).filter(({ swr }) => swr < GOOD_DIP_SWR),
          targetHz,
        );
  if (!dip) return false;

  const { antenna: type, lengthM } = trim;
  const multiple = type && lengthM && ANTENNA_TYPES[type].harmonics ? lengthM / plainLengthM(type, dip.frequencyHz) : 1;
  if (multiple < MULTIPLE.least || multiple > MULTIPLE.most) return true;
  const seenThere = earlier.filter(
    (other) =>
      other.origin.correctedBy !== "none" &&
      [1 / 1.1, 1.1].every((ratio) => covers(other.frequencyHz, dip.frequencyHz * ratio)),
  );
  // An earlier sweep that showed nothing anywhere may have been of a broken feed.
  const hasNoSuchDip = (other: Sweep): boolean =>
    clearDips(other).length > 0 && !dipNear(other, dip.frequencyHz) && !fallingEdge(other, dip.frequencyHz);
  return seenThere.length > 0 && seenThere.every(hasNoSuchDip);
}
