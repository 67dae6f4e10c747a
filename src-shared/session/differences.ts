import { NO_VALUE, formatFixed, formatFrequency, formatOhms, formatSwr } from "../rf/format";
import type { Sweep } from "../rf/sweep";
import { type KeyFigures, keyFiguresOf } from "./compare";

export interface DifferenceRow {
  readonly label: string;
  /** One for each sweep. `change` is from the first, and is left out where either figure is unknown. */
  readonly cells: readonly { readonly value: string; readonly change?: string }[];
}

type Format = (value: number) => string;

const kilohertz: Format = (hertz) => (Number.isNaN(hertz) ? NO_VALUE : `${formatFixed(hertz / 1e3, 0)} kHz`);
const hundredths: Format = (value) => formatFixed(value, 2);

/** The table that compares sweeps with the first of them, against its reference impedance. */
export function differencesOf(sweeps: readonly Sweep[], atHz: number): DifferenceRow[] {
  const figures = sweeps.map((sweep) => keyFiguresOf(sweep, atHz, sweeps[0].referenceOhms));
  const row = (label: string, key: keyof KeyFigures, format: Format, formatChange = format): DifferenceRow => ({
    label,
    cells: figures.map(({ [key]: value }, i) => {
      const change = value - figures[0][key];
      return {
        value: format(value),
        change: i > 0 && Number.isFinite(change) ? signed(formatChange(change)) : undefined,
      };
    }),
  });
  const at = formatFrequency(atHz);
  return [
    row("Resonance", "resonanceHz", formatFrequency, kilohertz),
    row("Least SWR", "leastSwr", formatSwr, hundredths),
    row("Least SWR at", "leastSwrHz", formatFrequency, kilohertz),
    row("2:1 bandwidth", "bandwidthHz", kilohertz),
    row(`SWR at ${at}`, "swr", formatSwr, hundredths),
    row(`R at ${at}`, "resistanceOhms", formatOhms),
    row(`X at ${at}`, "reactanceOhms", formatOhms),
  ];
}

function signed(text: string): string {
  if (text.startsWith("−")) return text;
  return /[1-9]/.test(text) ? `+${text}` : "same";
}
