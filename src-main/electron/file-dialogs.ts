import { basename, dirname, extname, join } from "node:path";
import { BrowserWindow, dialog } from "electron";
import type { WritableAtom } from "nanostores";
import type { UserFile } from "#shared/api/method";
import { safeWithExtension } from "#shared/formats/file-name";
import { readUserFile, writeSafely } from "../store/files";
import { withPage } from "./pages";
import { SECURE } from "./window";

/** The system's dialogs, which open where the last one ended. Paths stay on this side. */
export class FileDialogs {
  constructor(
    private readonly window: BrowserWindow,
    private readonly $lastFolder: WritableAtom<string | undefined>,
  ) {}

  async choose(multiple: boolean): Promise<UserFile[]> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      ...(this.$lastFolder.get() && { defaultPath: this.$lastFolder.get() }),
      properties: multiple ? ["openFile", "multiSelections"] : ["openFile"],
    });
    if (filePaths.length > 0) this.$lastFolder.set(dirname(filePaths[0]));
    return Promise.all(filePaths.map(readWhole));
  }

  save({ name, bytes }: UserFile): Promise<boolean> {
    return this.#saveAs(name, async () => bytes);
  }

  savePdf({ name, html }: { readonly name: string; readonly html: string }): Promise<boolean> {
    return this.#saveAs(`${name.replace(/\.(pdf|html)$/i, "")}.pdf`, () => withPage(html, printed));
  }

  async #saveAs(name: string, content: () => Promise<Uint8Array>): Promise<boolean> {
    const fileName = safeWithExtension(name);
    const extension = extname(fileName).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(this.$lastFolder.get() ?? "", fileName),
      filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
      properties: ["createDirectory", "showOverwriteConfirmation"],
    });
    if (canceled) return false;
    this.$lastFolder.set(dirname(filePath));
    await writeSafely(filePath, await content());
    return true;
  }
}

export async function readWhole(path: string): Promise<UserFile> {
  return { name: basename(path), bytes: await readUserFile(path) };
}

async function printed(url: string): Promise<Uint8Array> {
  const page = new BrowserWindow({ show: false, webPreferences: SECURE });
  try {
    await page.loadURL(url);
    return await page.webContents.printToPDF({ printBackground: true, preferCSSPageSize: true, pageSize: "A4" });
  } finally {
    page.destroy();
  }
}
