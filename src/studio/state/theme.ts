import { create } from "zustand";
import type { FigureTheme } from "../../figures/drawing.ts";

type ThemeName = "light" | "dark";

const THEME_KEY = "groundwire.theme";

const FIGURE_THEMES: Record<ThemeName, FigureTheme> = {
  light: { ink: "#303945", paper: "#ffffff", blank: "#e3ecf5", fontSize: 11 },
  dark: { ink: "#c5ced9", paper: "#171c23", blank: "#202b3a", fontSize: 11 },
};

/** For a projector, which also washes out greys. */
const LARGE_THEMES: Record<ThemeName, FigureTheme> = {
  light: { ...FIGURE_THEMES.light, ink: "#000000", fontSize: 17 },
  dark: { ...FIGURE_THEMES.dark, ink: "#ffffff", fontSize: 17 },
};

function firstTheme(): ThemeName {
  try {
    const stored = localStorage.getItem(THEME_KEY);
    if (stored === "light" || stored === "dark") return stored;
  } catch {
    // Blocked storage is reported by the draft.
  }
  return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

/** `large` is presentation mode. */
export const useTheme = create<{ name: ThemeName; large: boolean }>(() => ({
  name: firstTheme(),
  large: false,
}));
document.documentElement.style.colorScheme = useTheme.getState().name;

export function toggleTheme(): void {
  const name = useTheme.getState().name === "dark" ? "light" : "dark";
  useTheme.setState({ name });
  document.documentElement.style.colorScheme = name;
  try {
    localStorage.setItem(THEME_KEY, name);
  } catch {
    // The choice then lasts for this visit.
  }
}

export function useFigureTheme(): FigureTheme {
  return useTheme(({ name, large }) => (large ? LARGE_THEMES : FIGURE_THEMES)[name]);
}
