import { once } from "node:events";
import { get } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { toWire } from "#shared/api/channel";
import { planFor } from "#shared/rf/plan";
import { expectRefusal } from "#test/support/cli";
import { scratchFolder } from "#test/support/folders";
import { startHost } from "#test/support/host";
import { joinHost } from "#test/support/socket";

async function serve(...flags) {
  const host = await startHost(scratchFolder(), flags);
  onTestFinished(() => host.stop());
  return host;
}

const closeCodeOf = async ({ socket }) => (await once(socket, "close"))[0];

test("it serves the page on 127.0.0.1, and lets in only the token from its own origin", async () => {
  const { url } = await serve();
  const { origin, port } = new URL(url);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\da-f]{32}$/);
  expect((await fetch(url)).headers.get("Content-Security-Policy")).toContain("default-src 'self'");
  expect((await (await joinHost(url, { origin })).request("analyzer.trace")).problem).toBeUndefined();

  await expect(joinHost(`${origin}/?`, { origin })).rejects.toThrow("401");
  await expect(joinHost(`${url}0`, { origin })).rejects.toThrow("401");
  for (const other of ["http://elsewhere.example", "http://127.0.0.1:1", "null"]) {
    await expect(joinHost(url, { origin: other })).rejects.toThrow("403");
  }

  const headers = { host: `elsewhere.example:${port}` };
  await expect(joinHost(url, { origin: `http://${headers.host}`, headers })).rejects.toThrow("403");
  expect((await once(get(url, { headers }), "response"))[0].statusCode).toBe(403);
});

test("a request for an impossible part of a file gets the whole file", async () => {
  const response = await fetch((await serve()).url, { headers: { Range: "bytes=9-3" } });
  expect([response.status, await response.text()]).toEqual([200, expect.stringContaining("</html>")]);
});

test("a port in use and a port that is none are named", async () => {
  const { port } = new URL((await serve()).url);
  await expectRefusal(["serve", "--http-port", port], `Port ${port} of 127.0.0.1 is in use`);
  await expectRefusal(["serve", "--http-port", "70000"], "0 to 65535");
});

test("pitfall: started with nothing plugged in, it stays up and waits for its port", async () => {
  const port = process.platform === "win32" ? "COM250" : "/no/such/port";
  const viewer = await joinHost((await serve("--port", port)).url);
  await expect.poll(() => viewer.topics.link?.state).toBe("lost");
  expect(viewer.topics.link.problem.message).toContain(port);
});

describe("a viewer on another device", () => {
  test("can open no port that was not chosen at the computer, and learns of none", async () => {
    const viewer = await joinHost((await serve("--listen", "127.0.0.1")).url);
    expect((await viewer.request("analyzer.ports")).reply).toEqual([]);
    for (const [method, params] of [
      ["analyzer.connect", { path: "/no/such/port" }],
      ["analyzer.trace"],
      ["phone.status"],
    ]) {
      expect((await viewer.request(method, params)).problem.code).toBe("local-only");
    }
  });

  test("is dropped for a message that is malformed or too large, or for too many", async () => {
    const { url } = await serve("--listen", "127.0.0.1");
    const [garbling, huge, flooding, calm] = await Promise.all([1, 2, 3, 4].map(() => joinHost(url)));
    garbling.socket.send("{}");
    huge.socket.on("error", () => {}).send(Buffer.alloc(17 * 2 ** 20));
    for (let id = 0; id < 1000; id++) flooding.socket.send(toWire({ id, method: "sweep.mode", params: "hold" }));
    const codes = await Promise.all([garbling, huge, flooding].map(closeCodeOf));
    expect(codes).toEqual([1008, expect.toBeOneOf([1006, 1009]), 1008]);
    expect((await calm.request("sweep.mode", "hold")).problem).toBeUndefined();
  });

  test("that has stalled holds up none of nine others, and is sent one sweep only", async () => {
    const { url } = await serve("--listen", "127.0.0.1", "--port", "demo");
    const stalled = await joinHost(url, { acknowledge: false });
    const others = await Promise.all(Array.from({ length: 9 }, () => joinHost(url)));
    await others[0].request("plan.set", planFor({ startHz: 7e6, stopHz: 8e6 }, 21));
    await expect.poll(() => Math.min(...others.map(({ counts }) => counts.view))).toBeGreaterThan(20);
    expect(stalled.counts.view).toBe(1);
  });
});

test("Show on phone is off until it is switched on, and its token can be renewed", async () => {
  const computer = await joinHost((await serve()).url);
  const ask = async (method, params?) => (await computer.request(method, params)).reply;
  expect((await ask("phone.status")).url).toBeUndefined();
  expect((await computer.request("phone.start", { address: "nowhere" })).problem.code).toBe("bad-address");

  const { url } = await ask("phone.start", { address: "127.0.0.1" });
  const phone = await joinHost(url);
  expect((await phone.request("phone.stop")).problem.code).toBe("local-only");

  const [renewed] = await Promise.all([ask("phone.renew"), closeCodeOf(phone)]);
  await expect(joinHost(url)).rejects.toThrow("401");
  const again = await joinHost(renewed.url);
  await Promise.all([closeCodeOf(again), ask("phone.stop")]);
  await expect(joinHost(renewed.url)).rejects.toThrow("ECONNREFUSED");
});
