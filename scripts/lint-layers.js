// An oxlint plugin with one rule: a folder imports only from the rows below its own.
import { dirname, join, relative, sep } from "node:path";

/** Top row first. docs/architecture.md says what each folder holds. */
const LAYERS = {
  "src-shared": [
    ["api", "report"],
    ["session"],
    ["bench"],
    ["antenna", "matching"],
    ["correction", "calculators", "parts"],
    ["calibration", "feedline"],
    ["formats", "plot"],
    ["rf"],
  ],
  "src-main": [["electron", "cli"], ["web"], ["station"], ["store", "simulator", "analyzers"]],
  "src-renderer": [["app"], ["workspaces"], ["dialogs"], ["controls"], ["charts"], ["components"], ["state"]],
};

const ROOT = join(import.meta.dirname, "..");

/** A file at the top of its tree, such as an entry point, stands above every row. */
function placeOf(path) {
  const [tree, folder, ...rest] = relative(ROOT, path).split(sep);
  if (!(tree in LAYERS)) return undefined;
  if (rest.length === 0) return { tree, folder: "", row: -1 };
  const row = LAYERS[tree].findIndex((folders) => folders.includes(folder));
  return { tree, folder, row: row < 0 ? NaN : row };
}

function pathOf(specifier, importer) {
  if (specifier.startsWith(".")) return join(dirname(importer), specifier);
  return specifier.startsWith("#") ? join(ROOT, `src-${specifier.slice(1)}`) : undefined;
}

function isAllowed(from, to) {
  if (from.tree !== to.tree) return to.tree === "src-shared";
  return from.folder === to.folder || from.row < to.row;
}

const downwards = {
  create(context) {
    const from = placeOf(context.filename);
    function check({ source }) {
      const path = typeof source?.value === "string" && pathOf(source.value, context.filename);
      const to = path && placeOf(path);
      if (!from || !to || isAllowed(from, to)) return;
      const message = `${from.tree}/${from.folder} may not import ${to.tree}/${to.folder}: see scripts/lint-layers.js.`;
      context.report({ node: source, message });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};

export default { meta: { name: "layers" }, rules: { downwards } };
