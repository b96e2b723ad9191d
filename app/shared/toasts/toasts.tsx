import type { ReactNode } from "react";
import { ActionButton } from "#app/shared/forms/action-button.tsx";
import type { Toast } from "#app/shared/forms/types.ts";
import { useLocalToast } from "./local-toast.ts";

/** Says what the last action did. The region is always there, so that screen readers announce what enters it. */
export function Toasts({ toast }: { toast: Toast | undefined }): ReactNode {
  const message = useLocalToast(toast) ?? toast;
  return (
    <div className="toasts" role="status">
      {message && (
        <div key={message.id} className="toast" data-tone={message.tone}>
          <span dir="auto">{message.text}</span>
          {message.undo && <ActionButton {...message.undo} label="Undo" />}
        </div>
      )}
    </div>
  );
}
