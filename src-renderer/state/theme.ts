import { atom } from "nanostores";
import type { Preferences } from "#shared/bench/preferences";
import { COLORS, type Color } from "#shared/plot/plot";

/** The theme for canvases, which cannot read CSS. */
export interface Palette {
  readonly colors: Readonly<Record<Color, string>>;
  readonly text: string;
  readonly surface: string;
  readonly fontFamily: string;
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
  const style = getComputedStyle(document.body);
  const colorOf = (name: string): string => style.getPropertyValue(`--${name}`);
  return {
    colors: Object.fromEntries(COLORS.map((color) => [color, colorOf(color)])) as Palette["colors"],
    text: colorOf("text"),
    surface: colorOf("surface"),
    fontFamily: style.fontFamily,
    weight: theme === "contrast" ? 1.5 : 1,
  };
}
