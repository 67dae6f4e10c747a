import type { Desktop } from "#shared/api/desktop";

/** The Electron shell; undefined in a browser. */
export const desktop = (globalThis as { feedpointDesktop?: Desktop }).feedpointDesktop;
