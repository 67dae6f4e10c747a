import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIP, isIPv6 } from "node:net";
import { hostname } from "node:os";

/** Decides who may reach the station. */
export class AccessControl {
  #token = newToken();

  get token(): string {
    return this.#token;
  }

  renew(): void {
    this.#token = newToken();
  }

  /** Any other name is a stranger's, pointed at this computer so that the stranger's page counts as ours. */
  knowsHost({ headers }: IncomingMessage): boolean {
    const name = URL.parse(`http://${headers.host}`)?.hostname.replace(/^\[|\]$/g, "") ?? "";
    const own = hostname().toLowerCase();
    return isIP(name) !== 0 || ["localhost", own, `${own}.local`].includes(name);
  }

  /** The HTTP status that refuses a WebSocket handshake; none if it may go ahead. */
  refusalOf(request: IncomingMessage): string | undefined {
    const { origin, host } = request.headers;
    // Browsers always name the origin. A script names none, and still needs the token.
    if (!this.knowsHost(request) || (origin !== undefined && origin !== `http://${host}`)) return "403 Forbidden";
    const url = URL.parse(request.url ?? "", "http://host");
    if (url?.pathname !== "/api") return "404 Not Found";
    const isRight = timingSafeEqual(digestOf(url.searchParams.get("token") ?? ""), digestOf(this.#token));
    return isRight ? undefined : "401 Unauthorized";
  }
}

export const urlHostOf = (address: string): string => (isIPv6(address) ? `[${address}]` : address);

const newToken = (): string => randomBytes(16).toString("hex");

/** Digests have one length, as a comparison in constant time needs. */
const digestOf = (text: string): Buffer => createHash("sha256").update(text).digest();
