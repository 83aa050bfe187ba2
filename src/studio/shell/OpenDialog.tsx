import { lazy, type ReactNode, Suspense } from "react";
import { Boundary } from "./Boundary.tsx";
import { useDialog } from "./dialogs.ts";
import { Picker } from "./Picker.tsx";
import { ShortcutSheet } from "./ShortcutSheet.tsx";

const Gallery = lazy(() => import("../gallery/Gallery.tsx"));
const Sweep = lazy(() => import("../sweep/Sweep.tsx"));

export function OpenDialog(): ReactNode {
  const open = useDialog((state) => state.open);
  return (
    open && (
      <Boundary key={open.kind} name={open.kind}>
        <Suspense>
          {/* It is not loaded on demand, since the keys typed meanwhile would be taken for shortcuts. */}
          {open.kind === "picker" && <Picker key={open.label} {...open} />}
          {open.kind === "shortcuts" && <ShortcutSheet />}
          {open.kind === "gallery" && <Gallery />}
          {open.kind === "sweep" && <Sweep id={open.node} param={open.param} />}
        </Suspense>
      </Boundary>
    )
  );
}
