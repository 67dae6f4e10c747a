import { existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "#test/support/folders";
import { button, figure } from "#test/support/window";
import { SLOW, hasDesktop, launch, launchAgain, newUser, screen, sweepFile } from "./desktop";

async function expectExported(page, path) {
  await expect.poll(() => existsSync(path) && readFileSync(path, "utf8")).toContain("7100000");
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

describe.runIf(hasDesktop)("files on the desktop", SLOW, () => {
  test("those that the system hands over are opened: at the start, from a second start, and on macOS", async () => {
    const user = newUser();
    const { app, page, documents, onWindow } = await launch(user, [sweepFile(user.documents, "first.s1p")]);
    await page.getByText("first.s1p").first().waitFor();
    await expect.poll(() => figure(page, "SWR at target")).toBe("2.00");
    expect(await page.getByText("Cannot read").count()).toBe(0);

    await onWindow((window) => window.minimize());
    await expect.poll(() => onWindow((window) => window.isMinimized())).toBe(true);
    sweepFile(documents, "second.s1p");
    expect(await launchAgain(user, ["second.s1p"])).toBe(0);
    await page.getByText("second.s1p").first().waitFor();
    await expect.poll(() => onWindow((window) => window.isMinimized())).toBe(false);

    await launchAgain(user, [pathToFileURL(sweepFile(documents, "mât #3.s1p")).href]);
    await page.getByText("mât #3.s1p").first().waitFor();

    const path = sweepFile(documents, "fourth.s1p");
    await app.evaluate((electron, file) => electron.app.emit("open-file", { preventDefault() {} }, file), path);
    await page.getByText("fourth.s1p").first().waitFor();
  });

  test("each argument that is no file is named, and the others are opened", async () => {
    const user = newUser();
    const [gone, there] = [join(user.documents, "gone.s1p"), sweepFile(user.documents, "there.s1p")];
    const { page } = await launch(user, [gone, there, user.documents]);
    await page.getByText("there.s1p").first().waitFor();
    await page.getByText(`Cannot read ${gone}: there is no such file`).waitFor();
    await page.getByText(`Cannot read ${user.documents}: it is a folder`).waitFor();
    await launchAgain(user, ["file://elsewhere/lost.s1p"]);
    await page.getByText(/Cannot read .*lost\.s1p/).waitFor();
    expect(await page.getByText("Cannot read").count()).toBe(3);
    await screen.screenshot("missing-files");
  });

  test("the Save dialog starts in Documents, and a name gets its extension", async () => {
    const user = newUser();
    const { page } = await launch(user, [sweepFile(scratchFolder(), "dipole.s1p")]);
    await page.getByText("dipole.s1p").first().waitFor();
    await screen.press("Feedpoint", "ctrl+e");
    await button(page, ".csv").click();
    await screen.saveAs("at 7.1");
    await expectExported(page, join(user.documents, "at 7.1.csv"));
    expect(readdirSync(user.documents)).toEqual(["at 7.1.csv"]);
  });

  test("the dialogs start in the last folder while it is there, and no file is replaced unasked", async () => {
    const { app, page, documents } = await launch();
    const stick = scratchFolder();
    const [notes, other, back] = [join(stick, "notes"), join(stick, "other.CSV"), join(documents, "back.csv")];
    // GTK completes names as they are typed, which keys cannot follow reliably. So its answers are given here.
    await app.evaluate(
      ({ dialog }, answers) => {
        globalThis.offered = [];
        dialog.showOpenDialog = dialog.showSaveDialog = async (_, { defaultPath }) => {
          const filePath = answers[offered.push(defaultPath) - 1];
          return { canceled: false, filePath, filePaths: [filePath] };
        };
      },
      [sweepFile(stick, "dipole.s1p"), notes, other, notes, back],
    );
    async function exportCsv() {
      await screen.press("Feedpoint", "ctrl+e");
      await button(page, ".csv").click();
    }
    await button(page, "Try the demo").waitFor();
    await screen.press("Feedpoint", "ctrl+o");
    await page.getByText("dipole.s1p").first().waitFor();

    writeFileSync(`${notes}.csv`, "mine");
    await exportCsv();
    await screen.answer("Replace the file\\?", "Escape");
    await expectExported(page, other);
    expect(readFileSync(`${notes}.csv`, "utf8")).toBe("mine");
    await exportCsv();
    await screen.answer("Replace the file\\?", "alt+r");
    await expectExported(page, `${notes}.csv`);

    rmSync(stick, { recursive: true });
    await exportCsv();
    await expectExported(page, back);
    expect(await app.evaluate(() => globalThis.offered)).toEqual([
      documents,
      ...["dipole.csv", "notes.csv", "dipole.csv"].map((name) => join(stick, name)),
      join(documents, "dipole.csv"),
    ]);
  });
});
