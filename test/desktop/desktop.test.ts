import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { extractAll, listPackage } from "@electron/asar";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { Simulator } from "#main/simulator/simulator";
import { scratchFolder } from "#test/support/folders";
import { launchChromium } from "#test/support/host";
import { ptyFor } from "#test/support/pty";
import { socatPath } from "#test/support/tools";
import { button, figure, hasChromium, typeInto } from "#test/support/window";
import { electronStandIn } from "./electron-stand-in";
import { FUSE_MARK, packInto } from "./pack";

let folder, packed, unpacked;

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "feedpoint-pack-"));
  packed = packInto(folder);
  // Node cannot read an archive as Electron does.
  unpacked = join(folder, "app");
  extractAll(join(packed, "resources/app.asar"), unpacked);
}, 300_000);

afterAll(() => {
  // Windows keeps the serial binding locked for as long as this process has it loaded.
  if (process.platform !== "win32") rmSync(folder, { recursive: true, force: true });
});

describe("the packed application", () => {
  test("holds main, preload, the renderer and the serial library, and nothing else", () => {
    const paths = listPackage(join(packed, "resources/app.asar"), { isPack: false }).map((path) =>
      path.replaceAll("\\", "/"),
    );
    const { main } = JSON.parse(readFileSync(join(unpacked, "package.json"), "utf8"));
    expect(paths).toEqual(
      expect.arrayContaining([`/${main}`, "/dist/electron/preload.cjs", "/dist/renderer/index.html"]),
    );
    const expected =
      /^\/(package\.json|LICENSE|dist(\/(electron|renderer)(\/.*)?)?|node_modules(\/(@serialport|serialport|debug|ms|node-gyp-build)(\/.*)?)?)$/;
    expect(paths.filter((path) => !expected.test(path) || /\.(map|ts|cpp|h)$/.test(path))).toEqual([]);
  });

  test("pitfall: the serial binding is unpacked for every system, and loads", () => {
    const prebuilds = join(packed, "resources/app.asar.unpacked/node_modules/@serialport/bindings-cpp/prebuilds");
    expect(readdirSync(prebuilds)).toEqual(
      expect.arrayContaining(["darwin-x64+arm64", "linux-arm64", "linux-x64", "win32-x64"]),
    );
    const load = "require('serialport'); Object.keys(require.cache).find((path) => path.endsWith('.node'))";
    const binding = execFileSync(process.execPath, ["--print", load], { cwd: unpacked, encoding: "utf8" });
    expect(binding).toMatch(/feedpoint-pack-.*bindings-cpp/);
  });

  test("has its fuses set, and the udev rule beside it", () => {
    const wire = readFileSync(join(packed, "feedpoint"), "latin1").slice(FUSE_MARK.length + 2);
    const [runAsNode, , nodeOptions, inspect, asarIntegrity, onlyAsar, , filePrivileges] = wire;
    expect([runAsNode, nodeOptions, inspect, filePrivileges]).toEqual(["0", "0", "0", "0"]);
    expect([asarIntegrity, onlyAsar]).toEqual(["1", "1"]);
    expect(existsSync(join(packed, "resources/70-feedpoint.rules"))).toBe(true);
  });
});

async function launch({ words = [], ...options } = {}) {
  const home = scratchFolder();
  const browser = await launchChromium();
  const standIn = electronStandIn(browser, options);
  mkdirSync(join(unpacked, "node_modules/electron"), { recursive: true });
  writeFileSync(join(unpacked, "node_modules/electron/index.js"), "module.exports = globalThis.electron;");
  vi.stubGlobal("electron", standIn.electron).stubEnv("FEEDPOINT_HOME", home);
  vi.spyOn(process, "argv", "get").mockReturnValue(["feedpoint", "--some-switch", ...words]);
  onTestFinished(async () => {
    standIn.electron.app.quit();
    await standIn.exited;
    await browser.close();
    expect(standIn.seen.faults).toEqual([]);
  });

  const require = createRequire(join(unpacked, "package.json"));
  for (const path of Object.keys(require.cache)) if (/feedpoint-pack-.*electron/.test(path)) delete require.cache[path];
  require(unpacked);
  const showsWindow = options.isFirstInstance ?? true;
  await expect.poll(() => standIn.seen.windows[0]?.shown ?? false).toBe(showsWindow);
  return { ...standIn, home, window: standIn.seen.windows[0], page: standIn.seen.windows[0]?.page };
}

/** 100 Ω, which is an SWR of 2. */
function sweepFile(name) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, "# MHz Z RI R 1\n7.0 100 0\n7.1 100 0\n7.2 100 0\n");
  return path;
}

describe.runIf(hasChromium)("the packed main and preload, on a stand-in for Electron", () => {
  test.runIf(socatPath)(
    "sweep live, keep the display awake, and quit only when all is restored and saved",
    async () => {
      const simulator = new Simulator({ model: "h4", reflectionAt: () => ({ re: 0.5, im: 0 }) });
      const found = { ...simulator.state };
      const port = await ptyFor(simulator);
      onTestFinished(port.close);
      const { page, seen, electron, exited, home } = await launch();

      await typeInto(page, "Another port", port.path);
      await button(page, "Connect").click();
      await expect.poll(() => figure(page, "SWR at target")).toBe("3.00");
      expect([...seen.blockers]).toEqual(["prevent-display-sleep"]);
      await button(page, "Hold").click();
      await expect.poll(() => seen.blockers.size).toBe(0);

      await button(page, "20 m").click();
      await button(page, "Run").click();
      await button(page, "Hold").waitFor();
      electron.app.emit("window-all-closed");
      expect(await exited).toBe(0);
      expect(simulator.state).toEqual(found);
      expect(JSON.parse(readFileSync(join(home, "settings.json"), "utf8")).job.targetHz).toBe(14.175e6);
    },
  );

  test("open the files that the system hands over: at the start, from a second start, and on macOS", async () => {
    const { page, electron, window } = await launch({ words: [sweepFile("first.s1p")] });
    await page.getByText("first.s1p").first().waitFor();
    expect(await figure(page, "SWR at target")).toBe("2.00");

    electron.app.emit("second-instance", {}, ["feedpoint", "second.s1p"], join(sweepFile("second.s1p"), ".."));
    await page.getByText("second.s1p").first().waitFor();
    expect(window.focused).toBe(true);

    electron.app.emit("open-file", { preventDefault: () => {} }, sweepFile("third.s1p"));
    await page.getByText("third.s1p").first().waitFor();
  });

  test("pitfall: open and save through the menu and the system's dialogs, in the last folder", async () => {
    const { page, seen } = await launch();
    const click = (label) =>
      seen.menu
        .flatMap(({ submenu = [] }) => submenu)
        .find((item) => item.label === label)
        .click();
    const path = sweepFile("dipole.s1p");
    const [saved, pdf] = ["copy.csv", "report.pdf"].map((name) => join(path, "..", name));
    seen.answers.push({ filePaths: [path] }, { filePath: saved }, { filePath: pdf });
    await button(page, "Try the demo").waitFor();

    click("Open…");
    await page.getByText("dipole.s1p").first().waitFor();
    click("Export This Sweep…");
    await button(page, ".csv").click();
    await expect.poll(() => existsSync(saved)).toBe(true);
    expect(seen.dialogs[1].defaultPath).toBe(join(path, "../dipole.csv"));
    expect(readFileSync(saved, "utf8")).toContain("7100000");

    expect(await page.evaluate(() => feedpointDesktop.savePdf("Report", "<h1>Report</h1>"))).toBe(true);
    expect(readFileSync(pdf, "latin1")).toMatch(/^%PDF/);
  });

  test("keep to Electron's security checklist", async () => {
    const { window, seen, handlers, protocols } = await launch();
    expect(window.options.webPreferences).toMatchObject({
      contextIsolation: true,
      nodeIntegration: false,
      sandbox: true,
    });
    expect(window.webContents.openHandler({})).toEqual({ action: "deny" });
    const preventDefault = vi.fn();
    window.webContents.emit("will-navigate", { preventDefault });
    expect(preventDefault).toHaveBeenCalled();
    expect(await new Promise((resolve) => seen.askPermission({}, "media", resolve))).toBe(false);

    const serve = (path) => protocols.get("feedpoint")({ url: `feedpoint://app/${path}` });
    expect((await serve("")).headers.get("Content-Security-Policy")).toContain("default-src 'self'");
    expect((await serve("assets/../../electron/main.cjs")).status).toBe(404);

    const stranger = { sender: window.webContents, senderFrame: { url: "feedpoint://print/1" } };
    for (const handler of handlers.values())
      await handler(stranger, { name: "a.s1p", html: "", bytes: new Uint8Array() });
    expect(seen.dialogs).toEqual([]);
  });

  test("leave at once when Feedpoint is running already", async () => {
    const { seen, exited } = await launch({ isFirstInstance: false });
    await exited;
    expect(seen.windows).toEqual([]);
  });
});
