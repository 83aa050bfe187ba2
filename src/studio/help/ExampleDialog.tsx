import { lazy, type ReactNode, Suspense } from "react";
import { Boundary } from "../shell/Boundary.tsx";
import { Modal } from "../shell/Modal.tsx";
import { useHelp } from "./state.ts";

const ExampleBody = lazy(() => import("./ExampleBody.tsx"));

export function ExampleDialog(): ReactNode {
  const definition = useHelp(({ example }) => example);
  if (!definition) return null;
  return (
    <Modal
      title={`${definition.title}: an example`}
      className="example nokey"
      controls={<span className="muted">On simulated data. Nothing here changes your pipeline.</span>}
      onClose={() => useHelp.setState({ example: null })}
    >
      <Boundary name="example">
        <Suspense fallback={<div className="empty">Loading…</div>}>
          <ExampleBody definition={definition} />
        </Suspense>
      </Boundary>
    </Modal>
  );
}
