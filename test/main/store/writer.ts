// A program for the tests to start: keeps sweeps in a session, and prints each one's id once it is saved.
import { writeSync } from "node:fs";
import { SessionFile } from "#main/store/sessions/session-file";
import { addSweeps } from "#shared/session/changes";
import { circuit, keptSweep } from "#test/support/sessions";

const [path, prefix, count] = process.argv.slice(2);
const file = new SessionFile(path);

try {
  for (let i = 0; i < Number(count); i++) {
    await file.update(addSweeps([keptSweep(`${prefix}-${i}`, { raw: circuit({ points: 401 }) })]));
    writeSync(1, `${prefix}-${i}\n`);
  }
} catch (error) {
  writeSync(2, `${error.code}: ${error.message}`);
  process.exitCode = 1;
}
