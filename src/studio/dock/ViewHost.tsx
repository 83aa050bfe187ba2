import { type ComponentProps, type ReactNode, useLayoutEffect, useRef } from "react";
import { useFigureTheme } from "../state/theme.ts";

interface View<Props> {
  update(props: Props): void;
  destroy(): void;
}

export const CROSSHAIR_KEYS = "Arrow keys move the crosshair; plus and minus zoom, and 0 shows it all.";
/** For a chart that is edited by dragging, and so does not zoom. */
export const ARROW_KEYS = "Arrow keys move the crosshair.";
export const ZOOM_HINT = "Scroll to zoom, drag to pan, double-click to fit.";

interface HostProps<Props, Instance> extends ComponentProps<"div"> {
  view: new (host: HTMLElement) => Instance & View<Props>;
  /** The theme is added. */
  props: NoInfer<Omit<Props, "theme">>;
  /** What it shows. Without it, the view is a thumbnail that says nothing to a screen reader. */
  label?: string;
  /** What the keys do. With it, the view takes the focus. */
  keys?: string;
  onCreate?(this: void, view: Instance): void;
}

/** Gives one of the viewers an element to draw in, and keeps its properties current. */
export function ViewHost<Props, Instance>({
  view: Kind,
  props,
  onCreate,
  label,
  keys,
  className = "",
  ...rest
}: HostProps<Props, Instance>): ReactNode {
  const theme = useFigureTheme();
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<View<Props>>(null);
  useLayoutEffect(() => {
    const created = new Kind(host.current as HTMLDivElement);
    view.current = created;
    onCreate?.(created);
    return () => created.destroy();
  }, [Kind, onCreate]);
  useLayoutEffect(() => view.current?.update({ ...props, theme } as Props));
  const described = keys
    ? { role: "application", "aria-label": `${label}. ${keys}`, tabIndex: 0 }
    : label && { role: "img", "aria-label": label };
  return <div ref={host} className={`view ${keys ? "nokey " : ""}${className}`} {...described} {...rest} />;
}
