// Tells whether dist/ was built from the sources as they are now.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const INPUTS = /^(src-.*|scripts|resources|docs|README\.md|package(-lock)?\.json|tsconfig\.json)$/;
const STAMP = "dist/.fingerprint";

/** By content, because a checkout or an unpacked archive can put an older time on a changed file. */
function hashOf(root, names) {
  const hash = createHash("sha256");
  const add = (name) => {
    const stats = statSync(join(root, name), { throwIfNoEntry: false });
    if (stats?.isDirectory()) for (const entry of readdirSync(join(root, name)).sort()) add(`${name}/${entry}`);
    else if (stats && name !== STAMP) hash.update(`${name}\0`).update(readFileSync(join(root, name)));
  };
  names.sort().forEach(add);
  return hash.digest("hex");
}

export const sourceHash = (root) =>
  hashOf(
    root,
    readdirSync(root).filter((name) => INPUTS.test(name)),
  );

const stampOf = (root, sources) => `${sources} ${hashOf(root, ["dist"])}`;

/** `sources` is the hash from before the build, so that an edit during it counts as a change. */
export function markBuilt(root, sources) {
  writeFileSync(join(root, STAMP), stampOf(root, sources));
}

export function isBuilt(root) {
  return existsSync(join(root, STAMP)) && readFileSync(join(root, STAMP), "utf8") === stampOf(root, sourceHash(root));
}
