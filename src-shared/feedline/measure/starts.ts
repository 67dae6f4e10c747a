import { least, range } from "d3-array";
import { SPEED_OF_LIGHT, SYSTEM_OHMS } from "../../rf/constants";
import { TURN, wrapped } from "../../rf/phase";
import { centreOf } from "../../rf/sweep";
import { leastNepers } from "../plausible";
import { type Fit, assessed } from "./fit";
import { type CableModel, modelOf } from "./model";
import { type EndSweep, exchanged, rangeOfAll } from "./readings";
import type { Track } from "./track";

// A sweep leaves the count of the echo's turns open. Whole turns may hide between one point and the next, and half
// turns between DC and the first point: an odd number of those makes an open of a short.

const MOST_HIDDEN_TURNS = 100;
const MOST_ALIASES = 4;
/** Velocity factors: that of a sodden cable, and light's with a tape measure's error on top. */
const VELOCITY_FACTORS = { least: 0.45, most: 1.02 };

/** Whether a cable of this length can have this delay. */
export function suitsLength(delayS: number, lengthM: number): boolean {
  const velocityFactor = lengthM / (delayS * SPEED_OF_LIGHT);
  return velocityFactor > VELOCITY_FACTORS.least && velocityFactor < VELOCITY_FACTORS.most;
}

/** The cables that could have left these tracks, one track for each sweep. `stepHz` is the first sweep's. */
export function startsOf(
  sweeps: readonly EndSweep[],
  tracks: readonly Track[],
  stepHz: number,
  lengthM?: number,
): Fit[] {
  const { startHz, stopHz } = rangeOfAll(sweeps);
  const counts = range(MOST_HIDDEN_TURNS + 1).flatMap((hiddenTurns) => {
    const folded = tracks.map((track) => withHiddenTurns(track, hiddenTurns, stepHz, startHz));
    const [{ radians, radiansPerHz, centreHz, nepers }] = folded;
    const delayS = radiansPerHz / (2 * TURN);
    const isPossible = lengthM ? suitsLength(delayS, lengthM) : nepers > leastNepers(delayS, stopHz);
    const isAliased = 2 * delayS * stepHz > 1;
    if (isAliased && !isPossible) return [];
    const exact = (radiansPerHz * centreHz - radians) / Math.PI;
    // A count that is out tilts the phase, which a narrow sweep hardly sees.
    const leeway = Math.min(2, Math.max(1, centreHz / (stopHz - startHz)));
    return range(Math.ceil(exact - leeway), exact + leeway)
      .filter((halfTurns) => radians + halfTurns * Math.PI > 0)
      .map((halfTurns) => ({
        folded,
        halfTurns,
        isAliased,
        // The right count meets an open or a short at DC; of those that do, the shorter cable is the likelier.
        miss: Math.abs(exact - halfTurns) + hiddenTurns / MOST_HIDDEN_TURNS,
      }));
  });
  const aliases = counts.filter(({ isAliased }) => isAliased).sort((a, b) => a.miss - b.miss);
  return [...counts.filter(({ isAliased }) => !isAliased), ...aliases.slice(0, MOST_ALIASES)].map(
    ({ folded, halfTurns }) => startOf(sweeps, folded, halfTurns),
  );
}

function withHiddenTurns(track: Track, turns: number, stepHz: number, startHz: number): Track {
  const hiddenPerHz = (TURN * turns) / stepHz;
  return {
    ...track,
    radians: track.radians + hiddenPerHz * (track.centreHz - startHz),
    radiansPerHz: track.radiansPerHz + hiddenPerHz,
  };
}

function startOf(told: readonly EndSweep[], [track, other]: readonly Track[], halfTurns: number): Fit {
  const sweeps = (halfTurns % 2 === 0) === (told[0].end === "open") ? told : exchanged(told);
  const band = rangeOfAll(sweeps);
  const topHz = band.stopHz;
  const line = {
    ...modelOf(topHz, () => 0),
    logOhms: Math.log(track.z0Ohms / SYSTEM_OHMS),
    radians: ((track.radians + halfTurns * Math.PI) / 2) * (topHz / track.centreHz),
    skin: track.nepers,
  };
  if (told.length === 1) return assessed(sweeps, line);

  // How far the short's echo lags behind the open's. Only a wide sweep's slopes can count the turns of that.
  const middleHz = centreOf(band);
  const phaseOf = ({ radians, radiansPerHz, centreHz, nepers }: Track): number =>
    radians + radiansPerHz * (middleHz - centreHz) + 2 * nepers * Math.sqrt(middleHz / topHz);
  const [open, short] = sweeps[0].end === "open" ? [track, other] : [other, track];
  const width = Math.min(1, (band.stopHz - band.startHz) / middleHz);
  const expected = width * (short.radiansPerHz - open.radiansPerHz) * middleHz + (1 - width);
  const lag = expected + wrapped(phaseOf(short) - phaseOf(open) - Math.PI - expected);
  const stretch = topHz / middleHz;
  const toOpen = { ...line, radians: line.radians - (open === track ? 0 : (lag * stretch) / 2) };
  const byAdapter: CableModel = { ...toOpen, shortRadians: lag * stretch };
  const byWire: CableModel = { ...toOpen, shortReactance: Math.tan(lag / 2) * stretch };
  return least([assessed(sweeps, byAdapter), assessed(sweeps, byWire)], ({ cost }) => cost) ?? assessed(sweeps, line);
}
