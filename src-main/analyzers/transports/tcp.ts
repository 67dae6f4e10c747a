import { once } from "node:events";
import { type Socket, connect } from "node:net";
import { Duplex } from "node:stream";
import { Problem, messageOf } from "#shared/rf/problem";
import { settlesWithin } from "../link";
import type { Transport } from "./transport";

const CONNECTING_MS = 4000;
const CLOSING_MS = 500;

/** Any scheme, and a bare `host:port`: these are no serial ports, and deserve to be told the right form. */
const ADDRESS_LIKE = /^\s*(?:tcp:|[a-z][\w+]*:\/\/|[\w.-]+:\d+\s*$)/i;

/** Telnet opens with IAC and a verb. It would go on to give the byte FF in a reply a meaning of its own. */
const TELNET = /^\xff(?:[\xfa-\xfe]|$)/;

/** A bridge that passes the serial bytes on unchanged: ser2net, esp-link, ESPHome's stream server. */
export const TCP: Transport = {
  claims: (path) => ADDRESS_LIKE.test(path),
  // The network is never searched.
  list: async () => [],
  async portAt(name) {
    const address = addressOf(name);
    return {
      name,
      // The bridge may hang on the analyzer's UART.
      hasChecksum: false,
      advice: {
        closed: `The connection to ${name} was lost. Check the bridge's power, and that it is in range.`,
        turnedAway: new Problem(
          "port-busy",
          `The connection to ${name} was closed at once. ` +
            "Another program may be using the bridge, or the bridge cannot reach its analyzer.",
        ),
        unanswered: "The bridge itself answers, so check that it is set to the analyzer's baud rate.",
        silent: "The connection may be lost: check that the bridge and the analyzer have power, and are in range.",
        garbled: "The connection may be weak: bring the bridge nearer, and check its baud rate.",
      },
      openings: () => [{ open: async (signal) => streamOf(await openSocket(name, address, signal), name) }],
    };
  },
};

interface Address {
  readonly host: string;
  readonly port: number;
}

function addressOf(name: string): Address {
  const [, ipv6, host = ipv6, digits] = /^tcp:\/\/(?:\[([\da-f:.]+)\]|([\w.-]+)):(\d{1,5})\/?$/i.exec(name) ?? [];
  const port = Number(digits);
  if (port >= 1 && port <= 65_535) return { host, port };
  const form = "Write it as tcp://HOST:PORT, such as tcp://192.168.4.1:2000, with a port from 1 to 65535.";
  throw new Problem("bad-address", `${name} is not the address of a bridge. ${form}`);
}

async function openSocket(name: string, address: Address, signal?: AbortSignal): Promise<Socket> {
  // Commands are a few bytes each, and must not wait for company.
  const socket = connect({ ...address, noDelay: true });
  const connecting = once(socket, "connect");
  try {
    if (!(await settlesWithin(CONNECTING_MS, connecting, signal)))
      throw Object.assign(new Error(), { code: "ETIMEDOUT" });
    await connecting;
    return socket;
  } catch (error) {
    socket.destroy();
    signal?.throwIfAborted();
    throw connectionProblem(name, error);
  }
}

export function connectionProblem(name: string, cause: unknown): Problem {
  const problem = (message: string): Problem => new Problem("no-connection", message, { cause });
  switch ((cause as NodeJS.ErrnoException).code) {
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return problem(`The host of ${name} is unknown. Check its name, or give the bridge's IP address.`);
    case "ECONNREFUSED":
      return problem(`The connection to ${name} was refused. Check the port number, and that the bridge is running.`);
    case "ETIMEDOUT":
    case "EHOSTDOWN":
    case "EHOSTUNREACH":
    case "ENETUNREACH":
      return problem(
        `The connection to ${name} got no answer. Check that the bridge is on, and that this computer is on its network.`,
      );
    default:
      return problem(`The connection to ${name} failed: ${messageOf(cause)}.`);
  }
}

function streamOf(socket: Socket, name: string): Duplex {
  const stream = new Duplex({
    read() {},
    write: (bytes: Buffer, _, done) => void socket.write(bytes, done),
    // Closing outright resets the connection if a reply is unread, and the parting commands could be lost with it.
    destroy(error, done) {
      const closed = socket.destroyed ? Promise.resolve() : once(socket.end(), "close");
      void settlesWithin(CLOSING_MS, closed).then(() => {
        socket.destroy();
        done(error);
      });
    },
  });
  socket.once("data", (bytes: Buffer) => {
    if (!TELNET.test(bytes.toString("latin1"))) return;
    const advice = "Set the bridge to raw TCP, without Telnet or RFC 2217.";
    stream.destroy(new Problem("not-raw", `The connection to ${name} speaks Telnet, which spoils readings. ${advice}`));
  });
  socket.on("data", (bytes) => stream.destroyed || stream.push(bytes));
  socket.on("error", (error) => stream.destroy(error)).on("close", () => stream.destroy());
  return stream;
}
