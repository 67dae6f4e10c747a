import { NO_VALUE, formatFixed, formatFrequency, formatOhms, formatSwr, signed } from "../rf/format";
import type { Sweep } from "../rf/sweep";
import { type KeyFigures, keyFiguresOf } from "./compare";

interface DifferenceRow {
  readonly label: string;
  /** One for each sweep. `change` is from the first, and is left out where either figure is unknown. */
  readonly cells: readonly { readonly value: string; readonly change?: string }[];
}

/** How a kind of figure is shown. Changes count in the `step` of its last digit, so the table adds up as it is read. */
interface Notation {
  readonly step: number;
  readonly value: (value: number) => string;
  readonly change: (change: number) => string;
}

const kilohertz = (hertz: number, decimals = 1): string =>
  Number.isNaN(hertz) ? NO_VALUE : `${formatFixed(hertz / 1e3, decimals)} kHz`;

const FREQUENCY: Notation = { step: 1000, value: formatFrequency, change: (hertz) => kilohertz(hertz, 0) };
const WIDTH: Notation = { step: 100, value: kilohertz, change: kilohertz };
const SWR: Notation = { step: 0.01, value: formatSwr, change: (change) => formatFixed(change, 2) };
const OHMS: Notation = { step: 0.1, value: formatOhms, change: formatOhms };

/** The table that compares sweeps with the first of them, against its reference impedance. */
export function differencesOf(sweeps: readonly Sweep[], atHz: number): DifferenceRow[] {
  const figures = sweeps.map((sweep) => keyFiguresOf(sweep, atHz, sweeps[0].referenceOhms));
  function row(label: string, key: keyof KeyFigures, { step, value, change }: Notation): DifferenceRow {
    const steps = figures.map((figure) => Math.round(figure[key] / step));
    const cells = steps.map((count, i) => {
      const difference = (count - steps[0]) * step;
      const words = difference === 0 ? "same" : signed(difference, change);
      return { value: value(count * step), change: i > 0 && Number.isFinite(difference) ? words : undefined };
    });
    return { label, cells };
  }
  const at = formatFrequency(atHz);
  return [
    row("Resonance", "resonanceHz", FREQUENCY),
    row("Least SWR", "leastSwr", SWR),
    row("Least SWR at", "leastSwrHz", FREQUENCY),
    row("2:1 bandwidth", "bandwidthHz", WIDTH),
    row(`SWR at ${at}`, "swr", SWR),
    row(`R at ${at}`, "resistanceOhms", OHMS),
    row(`X at ${at}`, "reactanceOhms", OHMS),
  ];
}
