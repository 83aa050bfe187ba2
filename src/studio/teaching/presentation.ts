import { useTheme } from "../state/theme.ts";
import "./presentation.css";

export const usePresenting = (): boolean => useTheme(({ large }) => large);

/** Large lettering, and the screen given to the pictures. */
export function togglePresentation(): void {
  const large = !useTheme.getState().large;
  useTheme.setState({ large });
  document.documentElement.classList.toggle("presenting", large);
}
