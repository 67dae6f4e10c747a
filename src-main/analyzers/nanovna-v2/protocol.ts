import { Garbled } from "../faults";
import type { Deadlines, Link } from "../link";
import type { Conversation } from "../retry";
import { SCREEN_DEADLINES, type Screenshot } from "../screen";

export const REGISTER = {
  startHz: 0x00,
  stepHz: 0x10,
  points: 0x20,
  valuesPerFrequency: 0x22,
  mode: 0x26,
  fifo: 0x30,
  serialNumber: 0xd0,
  screenshot: 0xee,
  identity: 0xf0,
};

export const MODE = { raw: 0, standalone: 2, corrected: 3 };

/** Enough to finish the longest command that was left half sent. A text shell drops them. */
export const NOPS = "\0".repeat(10);

/** The one command with a fixed answer. Sent after others, it shows that their replies had the right length. */
const INDICATE = "\r";
const INDICATION = "2";

const RESYNC_MS = 1000;
const LONGEST_SIDE = 1024;

const READ_OPCODES = { 1: 0x10, 2: 0x11, 4: 0x12 };
const WRITE_OPCODES = { 1: 0x20, 2: 0x21, 8: 0x23 };

export const read = (address: number, size: keyof typeof READ_OPCODES): string =>
  String.fromCharCode(READ_OPCODES[size], address);

export const write = (address: number, size: keyof typeof WRITE_OPCODES, value: number): string =>
  String.fromCharCode(WRITE_OPCODES[size], address) + littleEndian(value, size);

/** From 1 to 255 records: what 0 means depends on the firmware. */
export const readFifo = (records: number): string => String.fromCharCode(0x18, REGISTER.fifo, records);

export function littleEndian(value: number, size: number): string {
  return String.fromCharCode(...Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** i) % 256));
}

/** The binary protocol has no echo, framing or error reply: only the number of bytes that come back. */
export class V2Protocol implements Conversation {
  constructor(readonly link: Link) {}

  /** At most 64 bytes of commands: the analyzer drops what overflows its buffer. */
  async exchange(commands: string, replyBytes: number, patience?: Deadlines): Promise<string> {
    this.link.send(commands + INDICATE);
    const reply = await this.link.readBytes(replyBytes + INDICATION.length, patience);
    if (!reply.endsWith(INDICATION)) throw new Garbled("a binary reply had the wrong length");
    return reply.slice(0, replyBytes);
  }

  /** Firmware that has no such register says nothing, and so the indication comes first. */
  async screenshot(signal: AbortSignal): Promise<Screenshot | undefined> {
    const deadlines = { ...SCREEN_DEADLINES, signal };
    this.link.send(write(REGISTER.screenshot, 1, 0) + INDICATE);
    const first = await this.link.readBytes(1, deadlines);
    if (first === INDICATION) return undefined;
    const header = Buffer.from(first + (await this.link.readBytes(4, deadlines)), "latin1");
    const [width, height, bits] = [header.readUInt16LE(0), header.readUInt16LE(2), header[4]];
    const isScreen = bits === 16 && [width, height].every((side) => side > 0 && side <= LONGEST_SIDE);
    if (!isScreen) throw new Garbled("the picture had no size");
    const reply = await this.link.readBytes(2 * width * height + INDICATION.length, deadlines);
    if (!reply.endsWith(INDICATION)) throw new Garbled("the picture had the wrong length");
    return { width, height, pixels: Buffer.from(reply.slice(0, -INDICATION.length), "latin1") };
  }

  async resync(): Promise<void> {
    if ((await probe(this.link, /./s, RESYNC_MS)) !== INDICATION) throw new Garbled("it is out of step");
  }
}

/** All that comes back for a lone CR, once leftovers are out of the way in both directions. Safe for a text shell too. */
export async function probe(link: Link, enough: RegExp, waitMs: number): Promise<string> {
  await link.drain();
  link.send(NOPS);
  await link.drain();
  link.send(INDICATE);
  const answer = await link.listen(enough, waitMs);
  return answer + (await link.drain());
}
