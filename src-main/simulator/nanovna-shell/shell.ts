import type { Device, DeviceState, Hardware, MenuAction } from "../device";
import type { ShellFirmware, ShellReply } from "./commands";
import { Instrument } from "./instrument";

const PROMPT = Buffer.from("ch> ");

/** The NanoVNA's command line: echo, line editing, one command at a time, and the prompt. */
export class ShellDevice implements Device {
  readonly #firmware: ShellFirmware;
  readonly #hardware: Hardware;
  readonly #instrument: Instrument;
  #waiting = "";
  #line = "";
  #busy = false;

  constructor(firmware: ShellFirmware, hardware: Hardware) {
    this.#firmware = firmware;
    this.#hardware = hardware;
    this.#instrument = new Instrument(firmware, hardware);
    if (firmware.dialect.banner) hardware.send(firmware.dialect.banner + PROMPT.toString());
  }

  get state(): DeviceState {
    return this.#instrument.state;
  }

  catchUp(): void {
    this.#instrument.catchUp();
  }

  operate(action: MenuAction): void {
    this.#instrument.operate(action);
  }

  receive(bytes: Uint8Array): void {
    this.#waiting += Buffer.from(bytes).toString("latin1");
    this.#readWaiting();
  }

  #readWaiting(): void {
    const { lineEnds, queueBytes } = this.#firmware.dialect;
    let echo = "";
    while (this.#waiting && !this.#busy) {
      const key = this.#waiting[0];
      this.#waiting = this.#waiting.slice(1);
      if (lineEnds.includes(key)) {
        this.#hardware.send(`${echo}\r\n`);
        echo = "";
        this.#enter();
      } else {
        echo += this.#type(key);
      }
    }
    this.#hardware.send(echo);
    this.#waiting = this.#waiting.slice(0, queueBytes);
  }

  /** Gives the key's echo. */
  #type(key: string): string {
    const { eraseKeys, eraseEcho, longestLine } = this.#firmware.dialect;
    if (eraseKeys.includes(key)) {
      const echo = this.#line ? eraseEcho : "";
      this.#line = this.#line.slice(0, -1);
      return echo;
    }
    if (key < " " || this.#line.length >= longestLine) return "";
    this.#line += key;
    return key;
  }

  /** The reply is made at once and held back, so that making it does not add to the measuring time. */
  #enter(): void {
    const { clock, send } = this.#hardware;
    this.catchUp();
    const reply = this.#run(this.#line);
    this.#line = "";
    const body = reply instanceof Uint8Array ? reply : Buffer.from(reply.map(endLine).join(""), "latin1");
    const output = Buffer.concat([body, PROMPT]);
    if (this.#instrument.busyUntilS <= clock.nowS) return send(output);
    this.#busy = true;
    clock.at(this.#instrument.busyUntilS, () => {
      this.#busy = false;
      send(output);
      this.#readWaiting();
    });
  }

  #run(line: string): ShellReply {
    const { dialect, commands } = this.#firmware;
    const [name, ...args] = line.split(" ").filter(Boolean);
    if (name === undefined) return [];
    // A space after the last argument that fits counts as one more.
    if (args.length + (line.endsWith(" ") ? 1 : 0) > dialect.mostArguments) {
      return [`too many arguments, max ${dialect.mostArguments}`];
    }
    if (name === "help") return dialect.help(["help", ...Object.keys(commands)]);
    return Object.hasOwn(commands, name) ? commands[name](this.#instrument, args) : [dialect.unknownCommand(name)];
  }
}

const endLine = (line: string): string => `${line}\r\n`;
