// As much of Electron as the shell uses, after Electron's documentation. Its windows are pages in real Chromium.
import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";

/** Chromium knows no scheme of ours, so pages get this prefix in its place. Nothing is sent to it: all is routed. */
const STAND_IN_ORIGIN = /^http:\/\/(\w+)\.localhost/;

export function electronStandIn(browser, { isFirstInstance = true } = {}) {
  const seen = { windows: [], blockers: new Set(), menu: [], schemes: [], dialogs: [], answers: [], faults: [] };
  const handlers = new Map();
  const protocols = new Map();
  let isReady = false;
  const beforeReady = (name) => {
    if (isReady) throw new Error(`${name} must be called before the app is ready`);
  };
  const afterReady = (name) => {
    if (!isReady) throw new Error(`${name} must be called after the app is ready`);
  };

  const exit = deferred();
  const app = Object.assign(new EventEmitter(), {
    requestSingleInstanceLock: () => isFirstInstance,
    setPath: (name, path) => (seen[name] = path),
    whenReady: () => new Promise((resolve) => setTimeout(() => resolve((isReady = true)), 10)),
    exit: (code = 0) => exit.resolve(code),
    quit() {
      for (const window of seen.windows) window.destroy();
      let isPrevented = false;
      app.emit("will-quit", { preventDefault: () => (isPrevented = true) });
      if (!isPrevented) app.exit();
    },
  });
  const ipcMain = Object.assign(new EventEmitter(), { handle: (name, handler) => handlers.set(name, handler) });

  class BrowserWindow extends EventEmitter {
    destroyed = false;
    page;
    #sent = Promise.resolve();
    webContents = Object.assign(new EventEmitter(), {
      setWindowOpenHandler: (handler) => (this.webContents.openHandler = handler),
      printToPDF: () => this.page.pdf(),
      send: (name, value) => {
        const deliver = () => this.page.evaluate(([n, v]) => globalThis.fromMain(n, v), [name, plain(value)]);
        this.#sent = this.#sent.then(deliver).catch((error) => this.destroyed || seen.faults.push(error.message));
      },
    });

    constructor(readonly options) {
      super();
      afterReady("new BrowserWindow");
      seen.windows.push(this);
      app.emit("web-contents-created", {}, this.webContents);
    }

    async loadURL(url) {
      const { protocol, host, pathname } = new URL(url);
      const ours = (address) => address.replace(STAND_IN_ORIGIN, `${protocol}//$1`);
      const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
      const event = () => ({ sender: this.webContents, senderFrame: { url: ours(page.url()) } });
      page.on("pageerror", (error) => seen.faults.push(error.message));
      await page.route("**", async (route) => {
        const response = await protocols.get(protocol.slice(0, -1))({ url: ours(route.request().url()) });
        const { status, headers } = response;
        await route.fulfill({ status, headers: Object.fromEntries(headers), body: await response.text() });
      });
      await page.exposeFunction("sendToMain", (name, value) => void ipcMain.emit(name, event(), value));
      await page.exposeFunction("invokeMain", async (name, value) => plain(await handlers.get(name)(event(), value)));
      const { preload } = this.options.webPreferences;
      if (preload) await page.addInitScript(`(${sandbox.toString()})((require) => {${readFileSync(preload, "utf8")}})`);
      this.page = page;
      // As under Wayland, no "ready-to-show" follows.
      await page.goto(`http://${host}.localhost${pathname}`);
    }

    isDestroyed = () => this.destroyed;
    isMinimized = () => false;
    show = () => (this.shown = true);
    focus = () => (this.focused = true);
    destroy() {
      if (this.destroyed) return;
      this.destroyed = true;
      this.emit("closed");
    }
  }

  const answer = async (_window, options) => seen.dialogs.push(options) && seen.answers.shift();
  const electron = {
    app,
    ipcMain,
    BrowserWindow,
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (seen.menu = menu) },
    dialog: { showOpenDialog: answer, showSaveDialog: answer, showErrorBox: (_title, text) => seen.faults.push(text) },
    powerSaveBlocker: { start: (type) => seen.blockers.add(type) && type, stop: (id) => seen.blockers.delete(id) },
    protocol: {
      registerSchemesAsPrivileged: (schemes) => beforeReady("registering a scheme") ?? seen.schemes.push(...schemes),
      handle: (scheme, handler) => afterReady("protocol.handle") ?? protocols.set(scheme, handler),
    },
    session: {
      defaultSession: {
        setPermissionRequestHandler: (handler) => afterReady("the session") ?? (seen.askPermission = handler),
        setPermissionCheckHandler: (handler) => (seen.hasPermission = handler),
      },
    },
  };
  return { electron, seen, handlers, protocols, exited: exit.promise };
}

/** Runs in the page. A sandboxed preload can require Electron's renderer modules, and no file. */
function sandbox(preload) {
  const listeners = new Map();
  const ipcRenderer = {
    send: globalThis.sendToMain,
    invoke: globalThis.invokeMain,
    on: (name, listener) => listeners.set(name, listener) && ipcRenderer,
    removeAllListeners: (name) => (listeners.delete(name), ipcRenderer),
  };
  globalThis.fromMain = (name, value) => listeners.get(name)?.({}, value);
  const contextBridge = { exposeInMainWorld: (name, api) => (globalThis[name] = api) };
  preload((name) => {
    if (name !== "electron") throw new Error(`A sandboxed preload cannot require ${name}`);
    return { contextBridge, ipcRenderer };
  });
}

/** As IPC does it: a Buffer arrives as a Uint8Array. */
const plain = (value) => structuredClone(value);

function deferred() {
  let resolve;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}
