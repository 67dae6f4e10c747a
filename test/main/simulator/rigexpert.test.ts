import { expect, test } from "vitest";
import { hostOf, tabled } from "./host";

test("the transcript of a sweep", () => {
  // Γ = (Z − 50)/(Z + 50) of 41.2 − j18.75 Ω and 49.8 + j0.42 Ω
  const host = hostOf(
    "aa-54",
    tabled({ 7e6: [-0.052024, -0.216288], 7.15e6: [-0.001986, 0.004217], 7.3e6: [NaN, NaN] }),
  );
  expect(host.say("VER\r")).toBe("AA-54 108\r\n");
  for (const command of ["ON", "FQ7150000", "sw300000"]) expect(host.say(`${command}\r`)).toBe("OK\r\n");
  expect(host.say("FRX2\r")).toBe("7.000000,41.20,-18.75\r\n7.150000,49.80,0.42\r\n7.300000,nan,nan\r\nOK\r\n");
  expect(host.simulator.state.rfOn).toBe(true);
  expect(host.say("OFF\r")).toBe("OK\r\n");
  expect(host.simulator.state.rfOn).toBe(false);
  expect(host.say("info\r")).toBe("ERROR\r\n");
});

test("rows come as they are measured, and any byte stops them", () => {
  const host = hostOf("aa-600", { pointSeconds: 0.01 });
  expect(host.say("FRX100\r", 35).split("\r\n")).toHaveLength(3 + 1);
  expect(host.say("\n")).toBe("");
});

test("an EU1KY ends lines with CR, refuses an empty line and cannot be stopped", () => {
  const host = hostOf("eu1ky");
  expect(host.say("VER\r\n")).toBe("AA-600 401\rERROR\r");
  expect(host.say("FRX2\rOFF\r")).toMatch(/^([\d.,-]+\r){3}OK\rOK\r$/);
});

test("an Arduino bridge hears nothing while it resets", () => {
  const host = hostOf("aa-30-zero");
  expect(host.say("VER\r", 1500)).toBe("");
  expect(host.say("VER\r")).toContain("AA-30 ZERO 200");
});
