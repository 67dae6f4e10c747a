import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { listPackage } from "@electron/asar";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { button, figure, typeInto } from "#test/support/window";
import {
  SLOW,
  analyzerOnPty,
  closeWindow,
  connect,
  hasDesktop,
  launch,
  measureStandard,
  newUser,
  screen,
  startCalibration,
} from "./desktop";
import { pack, startPackaged } from "./packaging";

/** How Electron's binary marks its fuses: this text, a version, a count, and a digit for each. */
const FUSE_MARK = "dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX";

/** Takes the place of fpm, which makes the deb: it notes what it is given, and the desktop entry. */
const FPM = `#!/bin/sh
printf '%s\\n' "$@" > "$0.words"
for word; do
  case $word in *=/usr/share/applications/*) cp "\${word%%=*}" "$0.desktop" ;; esac
  [ "$last" = --package ] && echo > "$word"
  last=$word
done
`;

describe.runIf(hasDesktop)("the packaged application", SLOW, () => {
  let folder, packed;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "feedpoint-pack-"));
    writeFileSync(join(folder, "fpm"), FPM, { mode: 0o755 });
    packed = await pack(folder, "deb", { CUSTOM_FPM_PATH: join(folder, "fpm") });
  }, 600_000);

  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  async function launchPackaged(user) {
    const started = await startPackaged(packed, user.env);
    onTestFinished(started.kill);
    started.page.setDefaultTimeout(60_000);
    return started;
  }

  test.each([
    ["from the checkout", launch],
    ["packaged", launchPackaged],
  ])("%s: connect, sweep, calibrate, keep, export a PDF, quit and start again", async (_, start) => {
    const [user, analyzer] = [newUser(), await analyzerOnPty()];
    const { page, exited } = await start(user);
    await connect(page, analyzer);
    await expect.poll(() => figure(page, "SWR at target")).toBe("3.00");

    await startCalibration(page);
    for (const standard of ["short", "open", "load"]) await measureStandard(page, analyzer, standard);
    await button(page, "Save unchecked").click();
    await page.getByRole("dialog").waitFor({ state: "detached" });
    // Γ = 0.2 is 75 Ω.
    analyzer.load.re = 0.2;
    await expect.poll(() => figure(page, "SWR at target")).toBe("1.50");
    const calibration = await button(page, /^Calibration: /).getAttribute("aria-label");
    expect(calibration).not.toContain("Analyzer's own");

    await button(page, "Keep").click();
    await button(page, "Sessions").click();
    await page.getByRole("textbox", { name: "Session name" }).fill("Roof dipole");
    await button(page, /Roof dipole/)
      .first()
      .waitFor();
    await button(page, "PDF").click();
    await screen.saveAs("roof");
    const pdf = join(user.documents, "roof.pdf");
    await expect.poll(() => existsSync(pdf)).toBe(true);
    expect(readFileSync(pdf, "latin1")).toMatch(/^%PDF[^]*%%EOF\s*$/);
    const [, title] = /\/Title <FEFF(\w+)>/.exec(readFileSync(pdf, "latin1"));
    expect(Buffer.from(title, "hex").swap16().toString("utf16le")).toContain("Roof dipole");

    await closeWindow();
    expect(await exited).toBe(0);
    expect(analyzer.simulator.state).toEqual(analyzer.found);

    const { page: again } = await start(user);
    await expect.poll(() => figure(again, "SWR at target")).toBe("1.50");
    expect(await button(again, /^Calibration: /).getAttribute("aria-label")).toBe(calibration);
    await button(again, "Sessions").click();
    expect(await again.getByRole("textbox", { name: "Session name" }).inputValue()).toBe("Roof dipole");
    await button(again, /^Show/).first().waitFor();
    await screen.screenshot("started-again");
  });

  test.each([
    ["en_US", "America/Chicago", "imperial"],
    ["en_CA", "America/Toronto", "metric"],
    ["pt_BR", "America/Sao_Paulo", "metric"],
  ])("without Chromium's other languages, %s in %s still starts in %s units", async (locale, TZ, units) => {
    const user = newUser();
    const { page } = await launchPackaged({ env: { ...user.env, TZ, LANG: `${locale}.UTF-8`, LANGUAGE: locale } });
    await button(page, "20 m").click();
    const path = join(user.home, "settings.json");
    await expect.poll(() => existsSync(path) && JSON.parse(readFileSync(path, "utf8")).preferences.units).toBe(units);
  });

  test("holds main, preload, the renderer and the serial and HID libraries, and nothing else", () => {
    const paths = listPackage(join(packed, "resources/app.asar"), { isPack: false });
    const expected =
      /^\/(package\.json|LICENSE|dist(\/(electron|renderer)(\/.*)?)?|node_modules(\/(@serialport|serialport|debug|ms|node-gyp-build|node-hid|pkg-prebuilds)(\/.*)?)?)$/;
    expect(paths).toContain("/dist/renderer/index.html");
    expect(paths.filter((path) => !expected.test(path) || /\.(map|ts|cpp|h)$/.test(path))).toEqual([]);
    expect(readdirSync(join(packed, "locales"))).toEqual(["en-US.pak"]);
  });

  test("pitfall: the serial binding is unpacked for every system", () => {
    const prebuilds = join(packed, "resources/app.asar.unpacked/node_modules/@serialport/bindings-cpp/prebuilds");
    expect(readdirSync(prebuilds)).toEqual(
      expect.arrayContaining(["darwin-x64+arm64", "linux-arm64", "linux-x64", "win32-x64"]),
    );
  });

  test("the HID binding is unpacked for every system, and loads", async () => {
    const prebuilds = join(packed, "resources/app.asar.unpacked/node_modules/node-hid/prebuilds");
    expect(readdirSync(prebuilds)).toEqual(
      expect.arrayContaining(["HID-darwin-arm64", "HID-darwin-x64", "HID-win32-x64", "HID_hidraw-linux-arm64"]),
    );
    // Only a library that has loaded, and has looked at the bus, can tell that this is not on it.
    const { page } = await launchPackaged(newUser());
    await typeInto(page, "Another port", "hid:000000000");
    await expect.poll(() => page.getByRole("alert").textContent()).toMatch(/^No RigExpert is plugged in as hid:0+\./);
  });

  test("has its fuses set, and the udev rule beside it", () => {
    const binary = readFileSync(join(packed, "feedpoint"));
    const at = binary.indexOf(FUSE_MARK) + FUSE_MARK.length + 2;
    const [runAsNode, , nodeOptions, inspect, integrity, onlyAsar, , filePrivileges] = binary.latin1Slice(at, at + 8);
    expect([runAsNode, nodeOptions, inspect, filePrivileges]).toEqual(["0", "0", "0", "0"]);
    expect([integrity, onlyAsar]).toEqual(["1", "1"]);
    expect(existsSync(join(packed, "resources/70-feedpoint.rules"))).toBe(true);
  });

  test("the deb gets icons at the theme's sizes, a main category, and the sound and graphics libraries", () => {
    const words = readFileSync(join(folder, "fpm.words"), "utf8").split("\n");
    const dependencies = words.flatMap((word, i) => (words[i - 1] === "-d" ? word.split(" | ") : []));
    expect(dependencies).toEqual(
      expect.arrayContaining(["libasound2", "libgbm1", "libgtk-3-0", "libnss3", "libusb-1.0-0"]),
    );

    const icons = words.flatMap((word) => {
      const [, file, size] = /^(.+)=\/usr\/share\/icons\/hicolor\/(\d+)x\d+\/apps\/feedpoint\.png$/.exec(word) ?? [];
      // A PNG's width stands at byte 16.
      return file ? [[Number(size), readFileSync(file).readUInt32BE(16)]] : [];
    });
    expect(icons).toEqual([16, 24, 32, 48, 64, 128, 256, 512].map((size) => [size, size]));
    expect(readFileSync(join(folder, "fpm.desktop"), "utf8").split("\n")).toEqual(
      expect.arrayContaining(["Icon=feedpoint", "Categories=Utility;HamRadio;"]),
    );
  });
});
