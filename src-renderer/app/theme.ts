import { atom } from "nanostores";
import { COLORS, type Color } from "#shared/plot/plot";
import type { Preferences } from "#shared/preferences";

/** The theme for canvases, which cannot read CSS. */
interface Palette {
  readonly colors: Readonly<Record<Color, string>>;
  /** Scales the width of lines. */
  readonly weight: number;
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const prefersContrast = matchMedia("(prefers-contrast: more)");
let chosen: Preferences["theme"] = "system";

export const $palette = atom(applyTheme());

export function setTheme(theme: Preferences["theme"]): void {
  chosen = theme;
  $palette.set(applyTheme());
}

for (const query of [prefersDark, prefersContrast]) query.addEventListener("change", () => setTheme(chosen));

function applyTheme(): Palette {
  const bySystem = prefersContrast.matches ? "contrast" : prefersDark.matches ? "dark" : "light";
  const theme = chosen === "system" ? bySystem : chosen;
  document.documentElement.dataset.theme = theme;
  const style = getComputedStyle(document.documentElement);
  const colors = Object.fromEntries(COLORS.map((color) => [color, style.getPropertyValue(`--${color}`)]));
  return { colors: colors as Palette["colors"], weight: theme === "contrast" ? 1.5 : 1 };
}
