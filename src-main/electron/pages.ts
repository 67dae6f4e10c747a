import { randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { protocol } from "electron";
import { CONTENT_SECURITY_POLICY, rendererFolder } from "../web/renderer-files";

// Pages come from a scheme of our own. Under file:// they could read every file of the computer.

const SCHEME = "feedpoint";
export const APP_URL = `${SCHEME}://app/`;
export const MANUAL_URL = `${SCHEME}://manual/`;

const TYPES: Partial<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** For a page that is text and pictures alone. */
const STATIC_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** Pages that exist for a moment, as for printing, by their address. */
const temporary = new Map<string, string>();

export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function servePages(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const isManual = url.startsWith(MANUAL_URL);
    const page = isManual ? await readFile(join(import.meta.dirname, "manual.html"), "utf8") : temporary.get(url);
    if (page !== undefined) return responseOf(page, ".html", STATIC_POLICY);
    // The pattern leaves no way out of the folder.
    const name = url === APP_URL ? "index.html" : /^assets\/[\w-]+\.\w+$/.exec(url.slice(APP_URL.length))?.[0];
    const content = name && (await readFile(join(rendererFolder(), name), "utf8").catch(() => undefined));
    return name && content
      ? responseOf(content, extname(name), CONTENT_SECURITY_POLICY)
      : new Response(null, { status: 404 });
  });
}

/** Gives a page an address for as long as `work` takes. No script in it runs. */
export async function withPage<T>(html: string, work: (url: string) => Promise<T>): Promise<T> {
  const url = `${SCHEME}://page/${randomUUID()}`;
  temporary.set(url, html);
  return work(url).finally(() => temporary.delete(url));
}

function responseOf(content: string, extension: string, policy: string): Response {
  const headers = { "Content-Type": TYPES[extension] ?? "text/plain", "Content-Security-Policy": policy };
  return new Response(content, { headers });
}
