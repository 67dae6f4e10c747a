import { type Band, bandsOf, isSameBandName } from "../rf/bands";
import { formatFrequency, formatRange } from "../rf/format";
import { Problem } from "../rf/problem";
import { LONGEST_BAND_NAME, frequencySchema } from "../rf/schemas";
import { MOST_OWN_BANDS, type Preferences } from "./preferences";

// The user's changes to the list of bands. Each gives the preferences that change.

type BandPreferences = Pick<Preferences, "region" | "ownBands" | "hiddenBands">;

/** Those outside 160 m to 70 cm. */
const HIDDEN_AT_FIRST = ["2200 m", "630 m", "33 cm", "23 cm", "13 cm"];

export const isHidden = ({ hiddenBands = HIDDEN_AT_FIRST }: BandPreferences, { name }: Band): boolean =>
  hiddenBands.includes(name);

export function withBandHidden(
  { hiddenBands = HIDDEN_AT_FIRST }: BandPreferences,
  { name }: Band,
  hidden: boolean,
): Partial<Preferences> {
  const others = hiddenBands.filter((other) => other !== name);
  return { hiddenBands: hidden ? [...others, name] : others };
}

/** Whether the band is one that the user has added, or an amateur band with other edges, or as the region has it. */
export function originOfBand({ region, ownBands }: BandPreferences, band: Band): "added" | "changed" | "region" {
  const isNamed = ({ name }: Band): boolean => isSameBandName(name, band.name);
  if (!bandsOf(region).some(isNamed)) return "added";
  return ownBands.some(isNamed) ? "changed" : "region";
}

export function withBandAdded(preferences: BandPreferences, typed: Band): Partial<Preferences> {
  const band = { ...typed, name: typed.name.replace(/[\p{Cc}\s]+/gu, " ").trim() };
  if (band.name === "") throw new Problem("bad-value", "Give the band a name, such as CB.");
  if (band.name.length > LONGEST_BAND_NAME)
    throw new Problem("bad-value", `That name is too long. Shorten it to ${LONGEST_BAND_NAME} characters.`);
  const twin = bandsOf(preferences.region, preferences.ownBands).find(({ name }) => isSameBandName(name, band.name));
  if (twin) {
    throw new Problem(
      "bad-value",
      `There is already a band called “${twin.name}”, at ${formatRange(twin)}. ` +
        "Choose another name, or change that band's edges in the list.",
    );
  }
  return { ...withBandEdges(preferences, band), ...withBandHidden(preferences, band, false) };
}

export function withBandEdges(preferences: BandPreferences, band: Band): Partial<Preferences> {
  const [start, stop] = [band.startHz, band.stopHz].map((hz) => formatFrequency(hz));
  if (band.startHz >= band.stopHz)
    throw new Problem("bad-value", `The start (${start}) must be below the stop (${stop}).`);
  if (!frequencySchema.safeParse(band.stopHz).success)
    throw new Problem("bad-value", `No analyzer reaches ${stop}. Check the unit.`);
  const ownBands = [...withoutOwnBand(preferences, band).ownBands, band];
  if (ownBands.length > MOST_OWN_BANDS)
    throw new Problem(
      "bad-value",
      `You have ${MOST_OWN_BANDS} bands of your own, which is the most. Remove one first.`,
    );
  return { ownBands };
}

/** Removes a band that was added, or gives an amateur band the region's edges again. */
export function withoutOwnBand({ ownBands }: BandPreferences, band: Band): Pick<Preferences, "ownBands"> {
  return { ownBands: ownBands.filter(({ name }) => !isSameBandName(name, band.name)) };
}
