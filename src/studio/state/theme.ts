import { create } from "zustand";
import type { FigureTheme } from "../../figures/drawing.ts";

type ThemeName = "light" | "dark";

const THEME_KEY = "groundwire.theme";

const FIGURE_THEMES: Record<ThemeName, FigureTheme> = {
  light: { ink: "#303945", paper: "#ffffff", blank: "#e3ecf5", fontSize: 11 },
  dark: { ink: "#c5ced9", paper: "#171c23", blank: "#202b3a", fontSize: 11 },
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

export const useTheme = create<{ name: ThemeName }>(() => ({ name: firstTheme() }));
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
  return FIGURE_THEMES[useTheme(({ name }) => name)];
}
