import { z } from "zod";
import { SYSTEM_OHMS } from "../rf/constants";
import { bandSchema } from "../rf/schemas";

export const MOST_OWN_BANDS = 64;

const chartSchema = z.enum(["swr", "smith", "impedance", "return-loss", "phase", "transmission", "transmission-phase"]);

export type ChartName = z.infer<typeof chartSchema>;

/** How the operator likes things shown. Settings store it, so fields may be added but never changed. */
export const preferencesSchema = z.object({
  region: z.literal([1, 2, 3]),
  /** Bands that the user has added, and national edges in place of the region's. */
  ownBands: z.array(bandSchema).max(MOST_OWN_BANDS).readonly(),
  /** The names of the bands that are not offered. Left out until the user has hidden or shown one. */
  hiddenBands: z.array(z.string()).readonly().optional(),
  units: z.enum(["metric", "imperial"]),
  theme: z.enum(["system", "light", "dark", "contrast"]),
  referenceOhms: z.number().min(1).max(10_000),
  /** The top of the SWR scale; 0 lets it follow the curve. */
  swrTop: z.number().min(0),
  /** What Tune shows in its main pane, at the side, and in the lower pane. */
  mainChart: chartSchema.optional(),
  sideChart: chartSchema.optional(),
  quantity: chartSchema,
  admittanceGrid: z.boolean(),
});

export type Preferences = Readonly<z.infer<typeof preferencesSchema>>;

/** A first guess from the computer's time zone and locale. */
export function defaultPreferences({ timeZone, locale } = new Intl.DateTimeFormat().resolvedOptions()): Preferences {
  return {
    region: /^(Europe|Africa|Atlantic)\//.test(timeZone) ? 1 : /^(Asia|Australia|Pacific)\//.test(timeZone) ? 3 : 2,
    ownBands: [],
    units: timeZone.startsWith("America/") && locale.endsWith("-US") ? "imperial" : "metric",
    theme: "system",
    referenceOhms: SYSTEM_OHMS,
    swrTop: 0,
    quantity: "impedance",
    admittanceGrid: false,
  };
}
