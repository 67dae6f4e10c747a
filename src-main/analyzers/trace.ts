type Direction = ">" | "<" | "#";

interface Entry {
  readonly atMs: number;
  readonly direction: Direction;
  bytes: string;
}

/** The first exchanges say what the analyzer is, so they stay; after them the oldest make room. */
const OPENING_BYTES = 16 * 1024;
const RECENT_BYTES = 256 * 1024;

/** What an entry weighs beside its bytes, so that many short ones are bounded too. */
const ENTRY_BYTES = 32;
const LINE_BYTES = 256;
const SAME_LINE_MS = 20;

const ESCAPES: Partial<Record<string, string>> = { "\r": "\\r", "\n": "\\n", "\\": "\\\\" };

/** A screen is mostly runs of one pixel. */
const RUN = /(..)\1{15,}/gs;

/** Both directions of a serial link, for a bug report. Bytes are the characters of a Latin-1 string. */
export class SerialTrace {
  /** Whether a port has opened, and something has been sent. */
  hasTraffic = false;

  private readonly beganMs = performance.now();
  private readonly opening: Entry[] = [];
  private older: Entry[] = [];
  private newer: Entry[] = [];
  private newerBytes = 0;
  private hasGap = false;

  /** A trace that is to be replayed must be whole. */
  constructor(private readonly isWhole = false) {}

  sent(bytes: string): void {
    this.hasTraffic = true;
    this.add(">", bytes);
  }

  received(bytes: string): void {
    this.add("<", bytes);
  }

  note(text: string): void {
    this.add("#", text);
  }

  text(): string {
    return [
      "# Feedpoint serial trace. Milliseconds, then > for sent, < for received, # for a remark.",
      "# \\{N} after two bytes stands for N of that pair in all.",
      ...this.opening.map(lineOf),
      ...(this.hasGap ? ["# Earlier traffic is left out here."] : []),
      ...[...this.older, ...this.newer].map(lineOf),
      "",
    ].join("\n");
  }

  private add(direction: Direction, bytes: string): void {
    if (!this.isWhole) this.makeRoom();
    const atMs = performance.now() - this.beganMs;
    const last = this.newer.at(-1);
    const continues = direction === "<" && last?.direction === "<" && atMs - last.atMs < SAME_LINE_MS;
    if (continues && last.bytes.length < LINE_BYTES) last.bytes += bytes;
    else this.newer.push({ atMs, direction, bytes });
    this.newerBytes += bytes.length + ENTRY_BYTES;
  }

  private makeRoom(): void {
    const isOpening = this.opening.length === 0;
    if (this.newerBytes < (isOpening ? OPENING_BYTES : RECENT_BYTES / 2)) return;
    this.hasGap ||= this.older.length > 0;
    if (isOpening) this.opening.push(...this.newer);
    else this.older = this.newer;
    this.newer = [];
    this.newerBytes = 0;
  }
}

/** Bytes as text that is safe to show: `scan\r`, `\x83\x00`. */
export function escaped(bytes: string): string {
  return bytes.replace(
    /[^ -[\]-~]/g,
    (byte) => ESCAPES[byte] ?? `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
}

function lineOf({ atMs, direction, bytes }: Entry): string {
  return `${atMs.toFixed(1).padStart(10)} ${direction} ${direction === "#" ? bytes : shortened(bytes)}`;
}

function shortened(bytes: string): string {
  let text = "";
  let end = 0;
  for (const { 0: run, 1: pair, index } of bytes.matchAll(RUN)) {
    text += `${escaped(bytes.slice(end, index) + pair)}\\{${run.length / 2}}`;
    end = index + run.length;
  }
  return text + escaped(bytes.slice(end));
}
