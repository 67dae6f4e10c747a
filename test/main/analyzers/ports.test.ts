import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { describePort, linuxPorts } from "#main/analyzers/transports/serial-list";
import { portProblem, serialPort } from "#main/analyzers/transports/serial";
import { scratchFolder } from "#test/support/folders";

const onWindows = process.platform === "win32";

test.skipIf(onWindows)("Linux ports come from sysfs, without consoles or ports that do not exist", async () => {
  const root = scratchFolder();
  const file = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), `${text}\n`);
  };
  const tty = (name, device, type?) => {
    file(`tty/${name}/${type ? "type" : "dev"}`, type);
    if (!device) return;
    mkdirSync(join(root, device), { recursive: true });
    symlinkSync(join(root, device), join(root, "tty", name, "device"));
  };
  const usb = (folder, attributes) =>
    Object.entries(attributes).forEach(([name, text]) => file(`${folder}/${name}`, text));
  usb("usb1", { idVendor: "1d6b", idProduct: "0002" });
  usb("usb1/1-1", { idVendor: "0483", idProduct: "5740", manufacturer: "nanovna.com", product: "NanoVNA-H4" });
  usb("usb1/1-2", {
    idVendor: "0403",
    idProduct: "6001",
    manufacturer: "RigExpert",
    product: "RigExpert AA-54",
    serial: "A1",
  });
  tty("ttyACM0", "usb1/1-1/1-1:1.0");
  tty("ttyUSB0", "usb1/1-2/1-2:1.0/ttyUSB0");
  tty("ttyS0", "platform/pnp0/00:01", "4");
  tty("ttyS1", "platform/serial8250", "0");
  for (const name of ["tty1", "ptmx", "ttyp0", "rfcomm0"]) tty(name);

  const ftdi = { vendorId: "0403", productId: "6001", serialNumber: "A1" };
  expect((await linuxPorts(join(root, "tty"))).map(describePort)).toEqual([
    { path: "/dev/rfcomm0", description: "Bluetooth serial port", likelyAnalyzer: false },
    {
      path: "/dev/ttyACM0",
      description: "nanovna.com NanoVNA-H4",
      likelyAnalyzer: true,
      vendorId: "0483",
      productId: "5740",
    },
    { path: "/dev/ttyS0", description: "Serial port", likelyAnalyzer: false },
    { path: "/dev/ttyUSB0", description: "RigExpert AA-54", likelyAnalyzer: true, model: "rigexpert", ...ftdi },
  ]);
  expect(await linuxPorts(join(root, "none"))).toEqual([]);
});

test.each([
  ["04B4", "0008", "Black Sphere Technologies", true],
  ["0483", "5740", "tinysa.org tinySA4", false],
  ["0403", "6001", "RigExpert TI-5", false],
  ["10c4", "ea60", "Silicon Labs CP2102 IC-7300", false],
])("%s:%s %s is a likely analyzer: %s", (vendorId, productId, name, likelyAnalyzer) => {
  expect(describePort({ path: "COM3", names: [name], vendorId, productId })).toMatchObject({ likelyAnalyzer });
});

test.each([
  ["linux", "Error: Permission denied, cannot open /dev/x", "no-permission", /dialout.*log in again/],
  ["darwin", "Error: Operation not permitted, cannot open /dev/x", "no-permission", /your account/],
  ["linux", "Error: Device or resource busy, cannot open /dev/x", "port-busy", /ModemManager/],
  ["win32", "Opening /dev/x: Access denied", "port-busy", /Close the program that is using it\.$/],
  ["win32", "Opening /dev/x: File not found", "no-such-port", /no such port/],
  ["win32", "Opening /dev/x: Unknown error code 31", "port-error", /error code 31/],
])("on %s, %j is put into words", (platform, words, code, advice) => {
  const problem = portProblem("/dev/x", new Error(words), platform);
  expect(problem.code).toBe(code);
  expect(problem.message).toMatch(advice);
  expect(problem.message).toContain("/dev/x");
});

test.skipIf(onWindows)("a file or a folder is not a serial port", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "a.s1p"), "");
  for (const path of [folder, join(folder, "a.s1p")]) {
    await expect(serialPort(path, {}).openings([115_200])[0].open()).rejects.toThrow(`${path} is not a serial port`);
  }
});
