// Builds dist/. Everything but the native bindings and Electron is bundled, so an installation needs nothing else.
import { chmodSync, copyFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build as bundle } from "rolldown";
import { markBuilt, sourceHash } from "./fingerprint.js";

const root = join(import.meta.dirname, "..");
const dist = join(root, "dist");

// CommonJS, because Node starts it faster and a sandboxed preload can be nothing else.
function buildForNode(folder, entry) {
  return bundle({
    cwd: root,
    input: `src-main/${folder}/${entry}.ts`,
    platform: "node",
    external: ["electron", "serialport", "node-hid", "bufferutil", "utf-8-validate"],
    output: { dir: join(dist, folder), format: "cjs", entryFileNames: "[name].cjs", chunkFileNames: "[name].cjs" },
  });
}

async function buildRenderer() {
  const [vite, react] = await Promise.all([import("vite"), import("@vitejs/plugin-react")]);
  await vite.build({
    root: join(root, "src-renderer"),
    base: "./",
    configFile: false,
    logLevel: "warn",
    plugins: [react.default()],
    build: {
      outDir: join(dist, "renderer"),
      emptyOutDir: true,
      license: { fileName: "licenses.md" },
      chunkSizeWarningLimit: 2000,
    },
  });
}

process.env.NODE_ENV = "production";
const sources = sourceHash(root);
rmSync(dist, { recursive: true, force: true });
await buildForNode("cli", "feedpoint");
chmodSync(join(dist, "cli/feedpoint.cjs"), 0o755);
await buildForNode("electron", "main");
await buildForNode("electron", "preload");
copyFileSync(join(root, "resources/icons/128x128.png"), join(dist, "electron/icon.png"));
await buildRenderer();
const { manualHtml } = await import("./manual.js");
writeFileSync(join(dist, "electron/manual.html"), manualHtml(root));
markBuilt(root, sources);
