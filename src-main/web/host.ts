import { once } from "node:events";
import { type Server, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { WebSocketServer } from "ws";
import { Problem } from "#shared/rf/problem";
import type { Station } from "../station/station";
import { errorCodeOf } from "../store/file-problems";
import { MOST_FILE_BYTES } from "../store/files";
import { AccessControl, urlHostOf } from "./access-control";
import { CONTENT_SECURITY_POLICY } from "./renderer-files";
import { attachViewer } from "./socket";

interface HostOptions {
  readonly address: string;
  /** 0 takes any free port. */
  readonly port: number;
  /** Whether its viewers count as other devices. */
  readonly remote: boolean;
  readonly rendererFolder: string;
}

const MOST_VIEWERS = 32;
const MOST_REMOTE_BYTES = 16 * 2 ** 20;
const MOST_LOCAL_BYTES = MOST_FILE_BYTES + 2 ** 20;

const HEADERS = new Map([
  ["Content-Security-Policy", `${CONTENT_SECURITY_POLICY}; frame-ancestors 'none'`],
  ["Referrer-Policy", "no-referrer"],
  ["X-Content-Type-Options", "nosniff"],
  ["Cache-Control", "no-cache"],
]);

/** The window's files over HTTP, and the station over a WebSocket at /api. */
export class WebHost {
  readonly #gate = new AccessControl();
  readonly #server: Server;
  readonly #sockets: WebSocketServer;

  private constructor(
    station: Station,
    private readonly options: HostOptions,
  ) {
    const { remote, rendererFolder } = options;
    const serveFile = sirv(rendererFolder, { etag: true });
    this.#sockets = new WebSocketServer({ noServer: true, maxPayload: remote ? MOST_REMOTE_BYTES : MOST_LOCAL_BYTES });
    this.#server = createServer((request, response) => {
      // The page needs no ranges, and sirv throws on one that runs backwards.
      delete request.headers.range;
      if (this.#gate.knowsHost(request)) serveFile(request, response.setHeaders(HEADERS));
      else response.writeHead(403).end("Open Feedpoint by the address that it shows.");
    });
    this.#server.on("upgrade", (request, socket, head) => {
      socket.on("error", () => socket.destroy());
      const refusal =
        this.#sockets.clients.size < MOST_VIEWERS ? this.#gate.refusalOf(request) : "503 Too Many Viewers";
      if (refusal) socket.end(`HTTP/1.1 ${refusal}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
      else this.#sockets.handleUpgrade(request, socket, head, (webSocket) => attachViewer(webSocket, station, remote));
    });
  }

  static async start(station: Station, options: HostOptions): Promise<WebHost> {
    const host = new WebHost(station, options);
    try {
      await once(host.#server.listen(options.port, options.address), "listening");
    } catch (error) {
      throw listenProblem(error, options);
    }
    return host;
  }

  /** `address` picks one of the computer's addresses, where the host listens on all. */
  url(address = this.options.address): string {
    const { port } = this.#server.address() as AddressInfo;
    return `http://${urlHostOf(address)}:${port}/?token=${this.#gate.token}`;
  }

  /** Shuts out everyone who has the old address. */
  renewToken(): void {
    this.#gate.renew();
    this.#dropViewers();
  }

  async close(): Promise<void> {
    const closed = once(this.#server.close(), "close");
    this.#dropViewers();
    this.#server.closeAllConnections();
    await closed;
  }

  #dropViewers(): void {
    for (const socket of this.#sockets.clients) socket.terminate();
  }
}

function listenProblem(error: unknown, { address, port }: HostOptions): Problem {
  const code = errorCodeOf(error);
  if (code === "EADDRINUSE") {
    return new Problem("port-in-use", `Port ${port} of ${address} is in use. Choose another with --http-port.`);
  }
  if (code === "EACCES") return new Problem("no-permission", `Port ${port} needs more rights. Choose one above 1023.`);
  return new Problem("bad-address", `Cannot listen on ${address}: it is not an address of this computer.`);
}
