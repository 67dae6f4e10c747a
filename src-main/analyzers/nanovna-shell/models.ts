import type { FrequencyRange } from "#shared/rf/sweep";
import type { PassLimits } from "../driver";

export interface ShellModel {
  readonly name: string;
  /** Where it is of use. Firmware accepts more, and then measures noise. */
  readonly range: FrequencyRange;
  /** Safe on every firmware; one that tells its own limits overrides them. */
  readonly passPoints: PassLimits;
  /** Its maker's own software asks for no rows with `scan`, whatever the usage line says. */
  readonly avoidsMask?: boolean;
}

const model = (name: string, startHz: number, stopHz: number, fewest: number, most: number): ShellModel => ({
  name,
  range: { startHz, stopHz },
  passPoints: { fewest, most },
});

const NANOVNA = model("NanoVNA", 50e3, 1.5e9, 2, 101);
const EARLY_F = model("NanoVNA-F", 50e3, 1e9, 101, 101);

/** By what `info` says. The order matters, because the names begin alike. */
const MODELS: readonly (readonly [RegExp, ShellModel])[] = [
  [/NanoVNA-H ?4/i, model("NanoVNA-H4", 10e3, 1.5e9, 2, 101)],
  [/NanoVNA-H/i, model("NanoVNA-H", 10e3, 1.5e9, 2, 101)],
  [/NanoVNA-F[_ ]V2/i, model("NanoVNA-F V2", 50e3, 3e9, 11, 101)],
  [/NanoVNA-F[_ ]V3/i, model("NanoVNA-F V3", 50e3, 6e9, 51, 801)],
  [/NanoVNA-F/i, model("NanoVNA-F", 10e3, 1.5e9, 11, 101)],
  [/JNCRadio/i, { ...model("JNCRadio VNA 3G", 50e3, 3e9, 11, 1001), avoidsMask: true }],
  [/SV4401A/i, { ...model("SV4401A", 50e3, 4.4e9, 101, 1001), avoidsMask: true }],
  [/SV6301A/i, { ...model("SV6301A", 50e3, 6.3e9, 101, 1001), avoidsMask: true }],
  [/NanoVNA/i, NANOVNA],
];

export function namedModel(info: string): ShellModel | undefined {
  return MODELS.find(([pattern]) => pattern.test(info))?.[1];
}

/** For firmware without `info`. The early -F has a way of its own to say so. */
export function namelessModel(info: string): ShellModel {
  return /not recognised/i.test(info) ? EARLY_F : NANOVNA;
}
