import { METRES_PER_INCH } from "../rf/constants";
import { type Units, formatFixed } from "../rf/format";

/** Drill shanks and plastic pipe. */
const FORMERS_MM = [2, 3, 5, 8, 10, 12, 16, 20, 25, 32, 40, 50, 75, 110, 160];

/** The thinnest wire that stays cool up to each peak current. */
const WIRES = [
  { peakAmps: 1, wireMm: 0.5 },
  { peakAmps: 3, wireMm: 1 },
  { peakAmps: 6, wireMm: 1.5 },
  { peakAmps: 12, wireMm: 2.5 },
  { peakAmps: 30, wireMm: 4 },
  { peakAmps: Infinity, wireMm: 6 },
];

// Wheeler's formula holds to 1 % from a length of 0.4 diameters, and Q is highest for a squat coil with spaced turns.
const SHORTEST = 0.4;
const LONGEST = 1.5;
const PITCH_IN_WIRES = 1.5;

interface AirCoil {
  readonly turns: number;
  readonly formerM: number;
  readonly wireM: number;
  readonly lengthM: number;
}

/** One layer of whole turns, on the smallest former that keeps it squat. None where no former suits. */
export function airCoilFor(henries: number, peakAmps: number): AirCoil | undefined {
  const wireM = (WIRES.find((wire) => peakAmps <= wire.peakAmps)?.wireMm ?? NaN) / 1e3;
  for (const formerM of FORMERS_MM.map((millimetres) => millimetres / 1e3).filter((size) => size >= 2 * wireM)) {
    const diameterM = formerM + wireM;
    for (let turns = 2; lengthOf(turns, diameterM, henries) <= LONGEST * diameterM; turns++) {
      const lengthM = lengthOf(turns, diameterM, henries);
      const fits = lengthM >= Math.max(SHORTEST * diameterM, turns * PITCH_IN_WIRES * wireM);
      if (fits) return { turns, formerM, wireM, lengthM };
    }
  }
  return undefined;
}

/** Wheeler: L = d²n²/(18d + 40l), in microhenries and inches, solved for l. */
function lengthOf(turns: number, diameterM: number, henries: number): number {
  const inches = diameterM / METRES_PER_INCH;
  return (((inches * turns) ** 2 / (henries * 1e6) - 18 * inches) / 40) * METRES_PER_INCH;
}

export function describeCoil({ turns, formerM, wireM, lengthM }: AirCoil, units: Units): string {
  const size = (metres: number): string =>
    units === "metric"
      ? `${Number((metres * 1e3).toFixed(metres < 0.02 ? 1 : 0))} mm`
      : `${formatFixed(metres / METRES_PER_INCH, 2)} in`;
  const wire = units === "metric" ? size(wireM) : `${wireGauge(wireM)} AWG`;
  return `${turns} turns of ${wire} wire, ${size(lengthM)} long, on a former of ${size(formerM)}`;
}

/** Gauge 36 is 0.127 mm, and 39 gauges make a factor of 92. */
const wireGauge = (wireM: number): number => Math.round(36 - (39 * Math.log(wireM / 0.127e-3)) / Math.log(92));
