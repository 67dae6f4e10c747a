import assert from "node:assert/strict";
import { EventEmitter } from "node:events";

/** Stands in for node-hid, and for the USB side of each RigExpert: it takes and gives reports of 64 bytes. */
export class HidBus {
  #devices = [];
  #plugged = 0;

  /** `open` gives the stream of the analyzer's text. Each plugging gets a new path, as on a real system. */
  plugIn(open, serialNumber, more = {}) {
    const path = `/dev/hidraw${this.#plugged++}`;
    const device = { vendorId: 0x0483, productId: 0xa1de, serialNumber, path, open, ...more };
    this.#devices.push(device);
    return Object.assign(device, {
      /** Gives the reports that arrive for one that was sent. */
      toHost: (report) => [report],
      unplug: () => {
        this.#devices = this.#devices.filter((other) => other !== device);
        device.handle?.fail();
      },
    });
  }

  devicesAsync = async (vendorId, productId) =>
    this.#devices.filter((device) => device.vendorId === vendorId && device.productId === productId);

  HIDAsync = {
    open: async (path) => {
      const device = this.#devices.find((candidate) => candidate.path === path);
      if (!device || device.isForbidden) throw new TypeError(`cannot open device with path ${path}`);
      return (device.handle = new Handle(device));
    },
  };
}

class Handle extends EventEmitter {
  #text;
  isOpen = true;

  constructor(device) {
    super();
    this.#text = device.open();
    this.#text.on("close", () => this.fail());
    this.#text.on("data", (bytes) => {
      for (const report of reportsOf(bytes).flatMap(device.toHost)) if (this.isOpen) this.emit("data", report);
    });
  }

  async write(values) {
    if (!this.isOpen) throw new TypeError("Cannot write to hid device");
    const report = Buffer.from(values);
    assert(report.length === 64 && report[0] === 7 && report[1] <= 62, `a bad report: ${report.toString("hex")}`);
    this.#text.write(report.subarray(2, 2 + report[1]));
    return report.length;
  }

  async close() {
    this.isOpen = false;
  }

  fail() {
    if (this.isOpen) this.emit("error", "could not read from HID device");
    this.isOpen = false;
  }
}

/** The padding, and a report of another number after each burst, hold digits that would spoil a reading. */
function reportsOf(bytes) {
  const reportOf = (number, text) => Buffer.concat([Buffer.of(number, text.length), text, Buffer.alloc(62, "7")], 64);
  const reports = [];
  for (let at = 0; at < bytes.length; at += 62) reports.push(reportOf(7, bytes.subarray(at, at + 62)));
  return [...reports, reportOf(1, Buffer.from("-1"))];
}
