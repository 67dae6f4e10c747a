import { existsSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { BrowserWindow, app, dialog } from "electron";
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
      title: "Open",
      defaultPath: this.#folder(),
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
    const path = await this.#askForPath(join(this.#folder(), safeWithExtension(name)));
    if (path === undefined) return false;
    this.$lastFolder.set(dirname(path));
    await writeSafely(path, await content());
    return true;
  }

  /** GTK's dialog adds no extension, and so has not asked about replacing the file that has it. */
  async #askForPath(defaultPath: string): Promise<string | undefined> {
    const extension = extname(defaultPath);
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      title: "Save",
      defaultPath,
      filters: [{ name: extension.slice(1).toUpperCase(), extensions: [extension.slice(1)] }],
      properties: ["createDirectory", "showOverwriteConfirmation"],
    });
    if (canceled) return undefined;
    if (filePath.toLowerCase().endsWith(extension.toLowerCase())) return filePath;
    const path = filePath.replace(/\.$/, "") + extension;
    return !existsSync(path) || (await this.#mayReplace(path)) ? path : this.#askForPath(path);
  }

  async #mayReplace(path: string): Promise<boolean> {
    const { response } = await dialog.showMessageBox(this.window, {
      type: "warning",
      title: "Replace the file?",
      message: `“${basename(path)}” exists already in ${dirname(path)}.`,
      buttons: ["Choose &Another Name", "&Replace"],
      normalizeAccessKeys: true,
      defaultId: 0,
      cancelId: 0,
    });
    return response === 1;
  }

  /** The last folder may have been on a memory stick, and not every Linux has one for documents. */
  #folder(): string {
    const folders = [this.$lastFolder.get(), app.getPath("documents")];
    return folders.find((folder) => folder && existsSync(folder)) ?? app.getPath("home");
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
