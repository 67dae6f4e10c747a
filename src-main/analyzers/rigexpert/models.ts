import type { FrequencyRange } from "#shared/rf/sweep";

export interface RigExpertModel {
  readonly name: string;
  readonly firmware: string;
  readonly range: FrequencyRange;
  /** Where the name does not settle the range: up to here every analyzer of that name reaches. */
  readonly sureToHz?: number;
  readonly isUnknown?: boolean;
  /** The older models are known to answer `ON`. No program sends it to the others. */
  readonly needsOn?: boolean;
  /** An EU1KY finishes its sweep whatever it is sent. */
  readonly cannotAbort?: boolean;
}

/** By the first four digits of the USB serial number. */
const USB_SERIALS = {
  "AA-35 ZOOM": [1350, 1351],
  "AA-55 ZOOM": [1550, 1551],
  "AA-230 ZOOM": [1232],
  "AA-650 ZOOM": [1650],
  "AA-1500 ZOOM": [1015],
  "AA-1500 SE": [4115],
  "AA-2000 ZOOM": [4002],
  "AA-3000 ZOOM": [4003],
  "Stick 230": [4230, 4231],
  "Stick 500": [4500, 4501],
  "Stick Pro": [4600, 4601],
  "Stick XPro": [4998, 4999],
  "Zero II": [4001],
  Touch: [4005],
  "Touch E-Ink": [4004],
  Match: [1800],
  "Match U": [1801],
};

export function modelOfUsbSerial(serialNumber = ""): string | undefined {
  return Object.entries(USB_SERIALS).find(([, starts]) => starts.includes(Number(serialNumber.slice(0, 4))))?.[0];
}

/** The top of the range in megahertz, where it is not the number in the name. */
const TOPS_MHZ: Readonly<Record<string, number>> = {
  "Stick Pro": 600,
  "Stick XPro": 1000,
  "Zero II": 1000,
  "Touch E-Ink": 1000,
  Touch: 1000,
  "Match U": 500,
  Match: 70,
};

/** A Match's, by the digit of its licence. */
const LICENCES_MHZ = [70, 230, 500, 690];

/** "AA-230PRO 105", "AA-230 ZOOM 108 REV 2", "AA-30.ZERO 200". A bridge may garble the first letters. */
const AA_VERSION = /(?:AA-|(?=30[. ]ZERO))(\d+)([. ]?[A-Z]+(?: [A-Z]+)?)? +(\d[ -~]*)[\r\n]/i;

/** "Stick 230 150", "MATCH U 104", or a name that is younger than this program. */
const OTHER_VERSION = /^\s*(?:RigExpert )?([A-Z][\w .-]{2,30}?) (\d{3}(?: REV[ -~]*)?) *[\r\n]/im;

/** The EU1KY gives one of these answers whatever its range, and ends lines with CR alone. */
const EU1KY_VERSION = /^\s*AA-(600 401|170 201)\r(?!\n)/;

export const VERSION_LINE = new RegExp(`${AA_VERSION.source}|${OTHER_VERSION.source}`, "im");

/** No command tells the range; it follows from the name. */
export function modelIn(reply: string): RigExpertModel | undefined {
  return aaModelIn(reply) ?? otherModelIn(reply);
}

function aaModelIn(reply: string): RigExpertModel | undefined {
  const match = AA_VERSION.exec(reply);
  if (!match) return undefined;
  const [, number, suffix = "", firmware] = match;
  const startHz = /ZERO/i.test(suffix) || ["35", "55"].includes(number) ? 60e3 : 100e3;
  const model = {
    name: `RigExpert AA-${number}${suffix}`,
    firmware: firmware.trim(),
    range: { startHz, stopHz: Number(number) * 1e6 },
    needsOn: !/ZOOM|SE/i.test(suffix),
  };
  if (EU1KY_VERSION.test(reply))
    return { ...model, name: `EU1KY (as AA-${number})`, sureToHz: 150e6, cannotAbort: true };
  // The maker's own software lets the model with a dot go this far.
  if (suffix.toUpperCase() === ".ZERO") return { ...model, range: { startHz, stopHz: 170e6 }, sureToHz: 30e6 };
  return model;
}

function otherModelIn(reply: string): RigExpertModel | undefined {
  const match = OTHER_VERSION.exec(reply);
  if (!match) return undefined;
  const name = Object.keys(TOPS_MHZ).find((known) => known.toUpperCase() === match[1].toUpperCase()) ?? match[1];
  const topMhz = Object.hasOwn(TOPS_MHZ, name) ? TOPS_MHZ[name] : Number(/^Stick (\d+)$/i.exec(name)?.[1]);
  const model = { name: `RigExpert ${name}`, firmware: match[2].trim() };
  if (topMhz) return { ...model, range: { startHz: 100e3, stopHz: topMhz * 1e6 } };
  return { ...model, range: { startHz: 100e3, stopHz: 3e9 }, sureToHz: 30e6, isUnknown: true };
}

export const isLicensed = ({ name }: RigExpertModel): boolean => name === "RigExpert Match";

export function withLicence(model: RigExpertModel, licence: number): RigExpertModel {
  return { ...model, range: { ...model.range, stopHz: (LICENCES_MHZ[licence] ?? LICENCES_MHZ[0]) * 1e6 } };
}
