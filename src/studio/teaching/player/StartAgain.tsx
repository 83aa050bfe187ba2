import { RotateCcw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { IconButton } from "../../shell/IconButton.tsx";
import { Modal } from "../Modal.tsx";
import { startAgain } from "../playing.ts";

/** It asks first, since undo does not bring answers back. */
export function StartAgain({ seeded, onDone }: { seeded: boolean; onDone(this: void): void }): ReactNode {
  const [asking, setAsking] = useState(false);
  const confirm = (): void => {
    setAsking(false);
    startAgain();
    onDone();
  };
  return (
    <>
      <IconButton icon={RotateCcw} label="Start the lesson again" onClick={() => setAsking(true)} />
      {asking && (
        <Modal title="Start the lesson again?" onClose={() => setAsking(false)}>
          <p>Your answers and changes in this lesson are forgotten{seeded && ", and you get new ground"}.</p>
          <div className="row">
            <button type="button" className="primary" onClick={confirm}>
              Start again
            </button>
            <button type="button" onClick={() => setAsking(false)}>
              Cancel
            </button>
          </div>
        </Modal>
      )}
    </>
  );
}
