import { expect, test } from "vitest";
import { SerialTrace } from "#main/analyzers/trace";

test("a trace shows both directions, and every byte as text", () => {
  const trace = new SerialTrace();
  trace.sent("scan\r");
  trace.received("\x83\0\\\x1b");
  trace.note("Try 1 failed");
  expect(trace.text().replace(/^ +[\d.]+ /gm, "")).toContain("\n> scan\\r\n< \\x83\\x00\\\\\\x1b\n# Try 1 failed\n");
});

test("a trace keeps its opening and its end, and stays bounded", () => {
  const trace = new SerialTrace();
  for (let i = 0; i < 100_000; i++) trace.sent(`command ${i}\r`);
  const text = trace.text();
  expect(text).toMatch(/command 0\\r[^]*left out[^]*command 99999\\r\n$/);
  expect(text.length).toBeLessThan(300_000);
});
