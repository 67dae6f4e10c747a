import type { Duplex } from "node:stream";
import type { LineSettings, PortInfo } from "#shared/rf/analyzer";
import type { Problem } from "#shared/rf/problem";

/** A way to carry an analyzer's bytes. */
export interface Transport {
  /** Whether a path has this transport's form. */
  claims(path: string): boolean;
  /** Opens nothing: that alone can key a transmitter. */
  list(): Promise<PortInfo[]>;
  /** Opens nothing either. */
  portAt(path: string, line: LineSettings): Promise<Port>;
}

/** One place where an analyzer may be. Drivers see its bytes, and never which transport it belongs to. */
export interface Port {
  /** What messages call it. */
  readonly name: string;
  /** What the system knows of it. A port that is not listed may still work. */
  readonly listed?: PortInfo;
  /** Whether a byte cannot change on its way, as on USB from end to end. Bytes can be lost on any port. */
  readonly hasChecksum: boolean;
  /** Only a serial port has line settings, and only opening one can key a transmitter. */
  readonly isSerial?: boolean;
  readonly advice: PortAdvice;
  /** One way to open it for each of a protocol's baud rates that is worth a try. */
  openings(baudRates: readonly number[]): Opening[];
}

export interface Opening {
  /** Left out where it is not ours to set. */
  readonly baudRate?: number;
  /** Gives a stream whose `destroy` closes the port. Ends by a deadline. */
  open(signal?: AbortSignal): Promise<Duplex>;
}

/** What to tell the user when a port fails, in the words of what carries it. */
export interface PortAdvice {
  /** The whole message for a stream that has closed. */
  readonly closed: string;
  /** Where a stream that closes before any analyzer has answered means something else. */
  readonly turnedAway?: Problem;
  /** What to check when nothing has ever answered, when answers stop, and when they make no sense. */
  readonly unanswered: string;
  readonly silent: string;
  readonly garbled: string;
}

export function usbAdvice(name: string, unanswered: string): PortAdvice {
  return {
    closed: `The analyzer on ${name} was disconnected. Check its cable and plug it in again.`,
    unanswered,
    silent: "Check its cable and its battery, or switch it off and on.",
    garbled: "Try another USB cable, and close other programs that use the port.",
  };
}
