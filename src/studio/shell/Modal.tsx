import { X } from "lucide-react";
import { type ReactNode, type RefObject, useLayoutEffect, useRef } from "react";
import { IconButton } from "./IconButton.tsx";

interface ModalProps {
  title: string;
  className?: string;
  /** Beside the title. */
  controls?: ReactNode;
  onClose(this: void): void;
  children: ReactNode;
}

/** Open for as long as it is mounted. Afterwards the focus goes back to where it was. */
export function useModal(): RefObject<HTMLDialogElement | null> {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector("input")?.focus();
    return () => element?.close();
  }, []);
  return dialog;
}

export function Modal({ title, className = "", controls, onClose, children }: ModalProps): ReactNode {
  return (
    <dialog
      ref={useModal()}
      className={`modal ${className}`}
      aria-label={title}
      closedby="any"
      onCancel={onClose}
    >
      <div className="modal-head">
        <h2>{title}</h2>
        {controls}
        <span className="spacer" />
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      {children}
    </dialog>
  );
}
