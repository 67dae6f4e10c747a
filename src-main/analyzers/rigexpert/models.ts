import type { FrequencyRange } from "#shared/rf/sweep";

export interface RigExpertModel {
  readonly name: string;
  readonly firmware: string;
  readonly range: FrequencyRange;
  /** Where the name does not settle the range: up to here every analyzer of that name reaches. */
  readonly sureToHz?: number;
}

/** "AA-230PRO 105", "AA-230 ZOOM 108 REV 2", "AA-30.ZERO 200". A bridge may garble the first letters. */
const VERSION = /(?:AA-|(?=30[. ]ZERO))(\d+)([. ]?[A-Z]+(?: [A-Z]+)?)? +(\d[ -~]*)/i;

/** The EU1KY gives one of these answers whatever its range, and ends lines with CR alone. */
const EU1KY_VERSION = /^\s*AA-(600 401|170 201)\r(?!\n)/;

export const VERSION_LINE = new RegExp(`${VERSION.source}[\r\n]`, "i");

/** No command tells the range; the number in the name is its top in megahertz. */
export function modelIn(reply: string): RigExpertModel | undefined {
  const match = VERSION_LINE.exec(reply);
  if (!match) return undefined;
  const [, number, suffix = "", firmware] = match;
  const startHz = /ZERO/i.test(suffix) || ["35", "55"].includes(number) ? 60e3 : 100e3;
  const model = {
    name: `RigExpert AA-${number}${suffix}`,
    firmware: firmware.trim(),
    range: { startHz, stopHz: Number(number) * 1e6 },
  };
  if (EU1KY_VERSION.test(reply)) return { ...model, name: `EU1KY (as AA-${number})`, sureToHz: 150e6 };
  // The maker's own software lets the model with a dot go this far.
  if (suffix.toUpperCase() === ".ZERO") return { ...model, range: { startHz, stopHz: 170e6 }, sureToHz: 30e6 };
  return model;
}
