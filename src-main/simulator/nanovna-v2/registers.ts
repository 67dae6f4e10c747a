import type { Device, DeviceState, Hardware, Model } from "../device";
import { type Display, drawScreen } from "../screen";
import { type Board, isBootloader, isEarlyFirmware, isFirstFirmware, isLiteVna } from "./board";
import { DeviceFifo, type V2Sweep } from "./fifo";

const NOP = 0x00;
const INDICATE = 0x0d;
const READ = 0x10;
const READ8 = 0x13;
const READ_FIFO = 0x18;
const WRITE = 0x20;
const WRITE_FIFO = 0x28;

const START = 0x00;
const STEP = 0x10;
const POINTS = 0x20;
const VALUES_PER_FREQUENCY = 0x22;
const MODE = 0x26;
const FIFO = 0x30;
const SERIAL_NUMBER = 0xd0;
const IDENTITY = 0xf0;
const SCREENSHOT = 0xee;
const WRITABLE_OUTSIDE_USB_MODE = [0x40, 0x42];

const ADC_MODE = 1;
const SCREEN_MODE = 2;
const CORRECTED_MODE = 3;

const INPUT_BYTES = 127;
const SCREEN_SWEEP: V2Sweep = { startHz: 100e6, stepHz: 8e6, points: 101, valuesPerFrequency: 1 };

/** The V2's binary protocol: unframed opcodes that read and write registers. */
class V2Device implements Device {
  readonly #board: Board;
  readonly #hardware: Hardware;
  readonly #fifo: DeviceFifo;
  // An eight-byte access at the last address must fit.
  readonly #registers = Buffer.alloc(256 + 8);
  readonly #waiting: number[] = [];
  #command: number[] = [];
  #recordsOwed = 0;
  #mode: "screen" | "entering" | "usb" | "adc" = "screen";

  constructor(board: Board, hardware: Hardware) {
    this.#board = board;
    this.#hardware = hardware;
    this.#fifo = new DeviceFifo(board, hardware, SCREEN_SWEEP);
    this.#registers.set([2, 1, board.revision, ...board.firmware], this.#wrapped(IDENTITY));
    if (!isEarlyFirmware(board)) this.#registers.write("SIMULATED V2", SERIAL_NUMBER, "latin1");
  }

  get state(): DeviceState {
    return { usbMode: this.#mode !== "screen", running: this.#mode === "screen", correction: this.#fifo.corrected };
  }

  catchUp(): void {
    if (this.#mode !== "screen") this.#fifo.catchUp(this.#recordsOwed);
  }

  receive(bytes: Uint8Array): void {
    this.#waiting.push(...bytes.subarray(0, INPUT_BYTES - this.#waiting.length));
    this.#readWaiting();
  }

  /** No command is read while records are owed, and nothing aborts them. */
  #readWaiting(): void {
    while (this.#recordsOwed === 0 && this.#waiting.length > 0 && this.#mode !== "adc") {
      this.#command.push(...this.#waiting.splice(0, 1));
      if (this.#command.length === this.#lengthOf(this.#command)) this.#run(this.#command.splice(0));
    }
    if (this.#recordsOwed === 0 && this.#mode === "entering") {
      this.#mode = "usb";
      this.#fifo.restart();
    }
  }

  #lengthOf([opcode, , count = 0]: readonly number[]): number {
    if (opcode === NOP || opcode === INDICATE) return 1;
    if (opcode === READ8 && isEarlyFirmware(this.#board)) return 3;
    if (isSized(opcode, READ)) return 2;
    if (isSized(opcode, WRITE)) return 2 + sizeOf(opcode);
    return opcode === WRITE_FIFO ? 3 + count : 3;
  }

  /** Early firmware has 64 registers, so the variant shares its byte with the FIFO. */
  #wrapped(address: number): number {
    return isEarlyFirmware(this.#board) ? address % 64 : address;
  }

  #run([opcode, asked, ...values]: readonly number[]): void {
    const address = this.#wrapped(asked);
    const { send } = this.#hardware;
    if (opcode === INDICATE) send("2");
    else if (isSized(opcode, READ)) send(Buffer.from(this.#registers.subarray(address, address + sizeOf(opcode))));
    else if (isBootloader(this.#board)) return;
    else if (isSized(opcode, WRITE)) this.#write(address, values);
    else if (opcode === READ_FIFO && address === FIFO) this.#readFifo(values[0]);
  }

  #write(address: number, values: readonly number[]): void {
    this.#registers.set(values, address);
    if (address === SCREENSHOT && this.#board.display) return this.#sendScreen(this.#board.display);
    if (WRITABLE_OUTSIDE_USB_MODE.includes(address)) return;
    this.#enterUsbMode();
    this.#fifo.catchUp();
    if (address === FIFO) this.#fifo.empty();
    else if (address === MODE) this.#setMode(values[0]);
    else if ([START, STEP, POINTS, VALUES_PER_FREQUENCY].includes(address)) this.#fifo.restart(this.#sweep);
  }

  /** In USB mode it plots nothing. */
  #sendScreen(display: Display): void {
    const { startHz, stepHz, points } = SCREEN_SWEEP;
    const plot = Array.from({ length: this.#mode === "screen" ? points : 0 }, (_, i) => startHz + i * stepHz);
    const header = Buffer.of(0, 0, 0, 0, 16);
    header.writeUInt16LE(display.height, header.writeUInt16LE(display.width));
    const s11 = plot.map((frequencyHz) => this.#hardware.frontEnd.measure(frequencyHz, frequencyHz).s11);
    this.#hardware.send(Buffer.concat([header, drawScreen(display, s11)]));
  }

  get #sweep(): V2Sweep {
    return {
      startHz: Number(this.#registers.readBigUInt64LE(START)),
      stepHz: Number(this.#registers.readBigUInt64LE(STEP)),
      points: Math.min(this.#board.mostPoints, this.#registers.readUInt16LE(POINTS) || 1),
      valuesPerFrequency: this.#registers.readUInt16LE(VALUES_PER_FREQUENCY) || 1,
    };
  }

  #enterUsbMode(): void {
    if (this.#mode !== "screen") return;
    this.#mode = "entering";
    this.#fifo.restart();
  }

  #setMode(mode: number): void {
    const lite = isLiteVna(this.#board);
    this.#fifo.corrected = lite && mode === CORRECTED_MODE && (this.#hardware.settings.correction ?? true);
    if (mode === ADC_MODE || (mode !== 0 && isFirstFirmware(this.#board))) {
      this.#mode = "adc";
      this.#streamAdc();
    } else if (mode === SCREEN_MODE) {
      this.#mode = "screen";
      this.#fifo.restart(SCREEN_SWEEP);
      if (lite) this.#registers.fill(0, START, MODE);
    }
  }

  /** Unframed samples, until the power goes. */
  #streamAdc(): void {
    const { clock, send } = this.#hardware;
    send(Uint8Array.from({ length: 64 }, (_, i) => 128 + 100 * Math.sin(i)));
    clock.at(clock.nowS + 0.01, () => this.#streamAdc());
  }

  #readFifo(count: number): void {
    this.#enterUsbMode();
    this.#fifo.catchUp();
    this.#recordsOwed = count === 0 && !isEarlyFirmware(this.#board) ? this.#registers.readUInt16LE(POINTS) : count;
    if (this.#recordsOwed > 0) this.#sendRecords();
  }

  #sendRecords(): void {
    const records = this.#fifo.take(this.#recordsOwed);
    this.#recordsOwed -= records.length;
    this.#hardware.send(Buffer.concat(records));
    if (this.#recordsOwed === 0) return;
    this.#hardware.clock.at(this.#fifo.nextRecordS, () => {
      this.#sendRecords();
      this.#readWaiting();
    });
  }
}

/** READ and WRITE come in four sizes, told by the opcode's two low bits. */
const isSized = (opcode: number, base: number): boolean => (opcode & ~3) === base;
const sizeOf = (opcode: number): number => 1 << (opcode & 3);

const V2: Board = {
  revision: 2,
  firmware: [1, 3],
  mostPoints: 1024,
  pointSeconds: 10e-3,
  synthesizerStepHz: 10e3,
  display: { width: 320, height: 240 },
};
const LARGE = { mostPoints: 65_535, synthesizerStepHz: 1, display: { width: 480, height: 320 } };

export const V2_MODELS: Record<string, Model> = {
  v2: model({}),
  "v2-plus": model({ revision: 3, pointSeconds: 5e-3 }),
  "v2-plus4": model({ ...LARGE, revision: 4, pointSeconds: 2.5e-3 }),
  litevna: model({ ...LARGE, firmware: [2, 2], pointSeconds: 2e-3 }),
  "v2-1.0": model({ firmware: [1, 0], display: undefined }),
  "v2-1.1": model({ firmware: [1, 1], display: undefined }),
  "v2-1.2": model({ firmware: [1, 2], display: undefined }),
  "v2-bootloader": model({ revision: 0, firmware: [0xff, 0] }),
};

function model(differences: Partial<Board>): Model {
  return (hardware) => new V2Device({ ...V2, ...differences }, hardware);
}
