import { SYSTEM_OHMS } from "#shared/rf/constants";
import { impedanceOf } from "#shared/rf/reflection";
import { type Device, type DeviceState, type Hardware, type Model, pointsDone } from "./device";

interface Variant {
  /** The lines that answer VER. */
  readonly identity: readonly string[];
  /** The lines that answer FULLINFO, which only the models with USB HID have. They are not known to answer ON. */
  readonly fullInfo?: readonly string[];
  /** How long an Arduino bridge hears nothing after the port is opened. */
  readonly resetSeconds?: number;
  /** The EU1KY imitation: CR alone ends a line, no sweep can be aborted, and frequencies are rounded its own way. */
  readonly eu1ky?: boolean;
}

const POINT_SECONDS = 0.012;
const LARGEST_OHMS = 9_999_999.99;
const MOST_INTERVALS = 1e6;

/** RigExpert's text protocol: no echo, no prompt, and rows of R and X as they are measured. */
class RigExpertDevice implements Device {
  readonly #variant: Variant;
  readonly #hardware: Hardware;
  #waiting = "";
  #deafUntilS = 0;
  #centreHz = 15e6;
  #spanHz = 0;
  #rfOn = false;
  #sweep?: { readonly startS: number; readonly intervals: number; sent: number };

  constructor(variant: Variant, hardware: Hardware) {
    this.#variant = variant;
    this.#hardware = hardware;
  }

  get state(): DeviceState {
    return { rfOn: this.#rfOn };
  }

  portOpened(): void {
    this.#deafUntilS = this.#hardware.clock.nowS + (this.#variant.resetSeconds ?? 0);
  }

  receive(bytes: Uint8Array): void {
    if (this.#hardware.clock.nowS < this.#deafUntilS) return;
    this.#waiting += Buffer.from(bytes).toString("latin1");
    this.#readWaiting();
  }

  #readWaiting(): void {
    for (;;) {
      if (this.#sweep && this.#waiting && !this.#variant.eu1ky) this.#abort();
      if (!this.#sendDueRows()) return;
      const end = this.#waiting.search(/[\r\n]/);
      if (end < 0) return;
      const line = this.#waiting.slice(0, end);
      this.#waiting = this.#waiting.slice(end + 1);
      this.#say(this.#run(line.toUpperCase()));
    }
  }

  /** The byte that stops a sweep is lost, and nothing answers it. */
  #abort(): void {
    this.#hardware.clock.cancel();
    this.#sweep = undefined;
    this.#waiting = this.#waiting.slice(1);
  }

  #run(line: string): readonly string[] {
    if (line === "" && !this.#variant.eu1ky) return [];
    if (line === "VER") return this.#variant.identity;
    const { fullInfo } = this.#variant;
    if (fullInfo && line === "FULLINFO") return fullInfo;
    if (fullInfo && line === "ON") return [];
    const [, name, digits] = /^(FQ|SW|FRX)(\d+)$/.exec(line) ?? [];
    if (name === "FRX") return this.#startSweep(Number(digits));
    if (name === "FQ") this.#centreHz = Number(digits);
    else if (name === "SW") this.#spanHz = Number(digits);
    else if (line === "ON" || line === "OFF") this.#rfOn = line === "ON";
    else return ["ERROR"];
    return ["OK"];
  }

  #startSweep(intervals: number): readonly string[] {
    if (intervals === 0 || intervals > MOST_INTERVALS) return ["ERROR"];
    this.#rfOn = true;
    this.#sweep = { startS: this.#hardware.clock.nowS, intervals, sent: 0 };
    return [];
  }

  /** Whether the sweep, if there is one, is over. */
  #sendDueRows(): boolean {
    const sweep = this.#sweep;
    if (!sweep) return true;
    const { clock, settings } = this.#hardware;
    const { pointSeconds = POINT_SECONDS } = settings;
    const due = Math.min(sweep.intervals + 1, pointsDone(clock, sweep.startS, pointSeconds));
    const rows: string[] = [];
    while (sweep.sent < due) rows.push(this.#row(sweep.sent++, sweep.intervals));
    const over = sweep.sent > sweep.intervals;
    this.#say(over ? [...rows, "OK"] : rows);
    if (over) this.#sweep = undefined;
    else clock.at(sweep.startS + (sweep.sent + 1) * pointSeconds, () => this.#readWaiting());
    return over;
  }

  #row(index: number, intervals: number): string {
    const { eu1ky } = this.#variant;
    const stepHz = eu1ky ? Math.floor(this.#spanHz / intervals) : this.#spanHz / intervals;
    const frequencyHz = Math.max(0, this.#centreHz - Math.floor(this.#spanHz / 2) + Math.round(index * stepHz));
    const { re, im } = impedanceOf(this.#hardware.frontEnd.measure(frequencyHz, frequencyHz).s11, SYSTEM_OHMS);
    const megahertz = eu1ky ? Math.fround(frequencyHz / 1e6) : frequencyHz / 1e6;
    return `${megahertz.toFixed(6)},${writeOhms(re)},${writeOhms(im)}`;
  }

  #say(lines: readonly string[]): void {
    this.#hardware.send(lines.map((line) => line + (this.#variant.eu1ky ? "\r" : "\r\n")).join(""));
  }
}

function writeOhms(ohms: number): string {
  return Number.isNaN(ohms) ? "nan" : Math.min(LARGEST_OHMS, Math.max(-LARGEST_OHMS, ohms)).toFixed(2);
}

const AA_SERIES = ["54", "170", "200", "230", "230PRO", "500", "520", "600", "1000", "1400"];

export const RIGEXPERT_MODELS: Record<string, Model> = {
  "aa-30": model({ identity: ["AA-30 111", "OK"] }),
  ...Object.fromEntries(AA_SERIES.map((size) => [`aa-${size.toLowerCase()}`, model({ identity: [`AA-${size} 108`] })])),
  "aa-30-zero": model({ identity: ["", "AA-30 ZERO 200"], resetSeconds: 1 }),
  "aa-230-zoom": model({ identity: ["AA-230 ZOOM 120 REV 1", "SN\t123000001"] }),
  "aa-55-zoom": hidModel("AA-55 ZOOM 140 REV 2", "155100001"),
  "stick-230": hidModel("Stick 230 150", "423000001"),
  "stick-pro": hidModel("Stick Pro 150", "460000001"),
  match: hidModel("Match 150", "180000001", "LIC2"),
  eu1ky: model({ identity: ["AA-600 401"], eu1ky: true }),
};

function hidModel(version: string, serialNumber: string, ...licence: string[]): Model {
  return model({ identity: [version], fullInfo: [`SN\t${serialNumber}`, "MAC\t00:00:00:00:00:01", ...licence] });
}

function model(variant: Variant): Model {
  return (hardware) => new RigExpertDevice(variant, hardware);
}
