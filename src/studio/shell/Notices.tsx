import { X } from "lucide-react";
import type { ReactNode } from "react";
import { dismiss, useNotices } from "../state/notices.ts";
import { IconButton } from "./IconButton.tsx";

export function Notices(): ReactNode {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices">
      {notices.map((notice) => (
        <div key={notice.text} className={`notice ${notice.kind}`} role="alert">
          <p>{notice.text}</p>
          {notice.action && (
            <button
              type="button"
              onClick={() => {
                dismiss(notice);
                notice.action?.run();
              }}
            >
              {notice.action.label}
            </button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
