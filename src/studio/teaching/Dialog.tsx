import type { ReactNode } from "react";
import { Modal } from "../shell/Modal.tsx";

export function Dialog(props: { title: string; onClose(this: void): void; children: ReactNode }): ReactNode {
  return (
    <Modal title={props.title} className="teaching-dialog nokey" onClose={props.onClose}>
      <div className="modal-body">{props.children}</div>
    </Modal>
  );
}

interface ConfirmProps {
  title: string;
  /** The label of the button that goes ahead. */
  action: string;
  onConfirm(this: void): void;
  onClose(this: void): void;
  children: ReactNode;
}

export function Confirm({ title, action, onConfirm, onClose, children }: ConfirmProps): ReactNode {
  const confirm = (): void => {
    onClose();
    onConfirm();
  };
  return (
    <Dialog title={title} onClose={onClose}>
      <p className="lesson-question">{children}</p>
      <div className="row">
        <button type="button" className="primary" onClick={confirm}>
          {action}
        </button>
        <button type="button" onClick={onClose}>
          Cancel
        </button>
      </div>
    </Dialog>
  );
}
