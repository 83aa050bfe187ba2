import { Moon, Sun } from "lucide-react";
import type { ReactNode } from "react";
import { toggleTheme, useTheme } from "../state/theme.ts";
import { IconButton } from "./IconButton.tsx";

export function ThemeButton(): ReactNode {
  const dark = useTheme(({ name }) => name === "dark");
  return (
    <IconButton icon={dark ? Sun : Moon} label={dark ? "Light theme" : "Dark theme"} onClick={toggleTheme} />
  );
}
