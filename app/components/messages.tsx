import type { ReactNode } from "react";
import { useLocalMessage } from "#app/client/messages.ts";
import type { Flash } from "#app/forms.ts";
import { ActionButton } from "./action-button.tsx";

/** Says what the last action did. The region is always there, so that screen readers announce what enters it. */
export function Messages({ flash }: { flash: Flash | undefined }): ReactNode {
  const message = useLocalMessage(flash) ?? flash;
  return (
    <div className="messages" role="status">
      {message && (
        <div key={message.id} className="message" data-tone={message.tone}>
          <span dir="auto">{message.text}</span>
          {message.undo && <ActionButton {...message.undo} label="Undo" />}
        </div>
      )}
    </div>
  );
}
