import { findProgram } from "../../scripts/programs.js";

export const chromiumPath = findProgram("chromium");
export const socatPath = findProgram("socat");
