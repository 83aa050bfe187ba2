import { RotateCcw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { IconButton } from "../../shell/IconButton.tsx";
import { Confirm } from "../Dialog.tsx";
import { startAgain } from "../playing.ts";

/** It asks first, since undo does not bring answers back. */
export function StartAgain({ seeded, onDone }: { seeded: boolean; onDone(this: void): void }): ReactNode {
  const [asking, setAsking] = useState(false);
  const confirm = (): void => {
    startAgain();
    onDone();
  };
  return (
    <>
      <IconButton icon={RotateCcw} label="Start the lesson again" onClick={() => setAsking(true)} />
      {asking && (
        <Confirm
          title="Start the lesson again?"
          action="Start again"
          onConfirm={confirm}
          onClose={() => setAsking(false)}
        >
          Your answers and changes in this lesson are forgotten{seeded && ", and you get new ground"}.
        </Confirm>
      )}
    </>
  );
}
