import { type ComponentProps, type ReactNode, type RefObject, useRef, useState } from "react";
import { useHydrated } from "#app/shared/browser/hydrated.ts";
import { control, FieldError, Submit } from "#app/shared/forms/fields.tsx";
import type { Errors } from "#app/shared/forms/types.ts";
import { Icon } from "#app/shared/ui/icon.tsx";
import { LIMITS } from "#core/limits.ts";
import { formatBytes } from "#core/text.ts";
import { type Answer, upload } from "./post.ts";
import { lineBeforeCaret, typeInto } from "./typing.ts";

export interface Uploads {
  current: { name: string; progress: number } | undefined;
  problems: string[];
  send(files: FileList | null): void;
  cancel(): void;
  /** For the textarea. */
  handlers: Pick<ComponentProps<"textarea">, "onPaste" | "onDrop" | "onDragOver">;
}

/** Sends files one after another, and types a link to each at the caret once it has arrived. */
export function useUploads(content: RefObject<HTMLTextAreaElement | null>): Uploads {
  const [current, setCurrent] = useState<Uploads["current"]>();
  const [problems, setProblems] = useState<string[]>([]);
  const cancelling = useRef<AbortController>(undefined);
  const queue = useRef(Promise.resolve());

  async function sendOne(file: File): Promise<void> {
    cancelling.current = new AbortController();
    const answer: Answer<{ markdown: string }> =
      file.size > LIMITS.attachment
        ? { ok: false, reason: `It is over the limit of ${formatBytes(LIMITS.attachment)}.` }
        : await upload("/attachments", file, cancelling.current.signal, (progress) =>
            setCurrent({ name: file.name, progress }),
          );
    setCurrent(undefined);

    const field = content.current;
    if (!answer.ok)
      setProblems((earlier) => [...earlier, `“${file.name}” was not attached. ${answer.reason}`]);
    else if (field) {
      // Whatever has been selected in the meantime is not to be replaced.
      field.selectionStart = field.selectionEnd;
      const focused = document.activeElement;
      typeInto(field, `${lineBeforeCaret(field) ? "\n" : ""}${answer.body.markdown}\n`);
      if (focused instanceof HTMLInputElement && focused.type !== "file") focused.focus();
    }
  }

  function send(files: FileList | null): void {
    setProblems([]);
    for (const file of files ?? []) queue.current = queue.current.then(() => sendOne(file));
  }

  function take(event: { preventDefault(): void }, { files }: DataTransfer): void {
    if (files.length === 0) return;
    event.preventDefault();
    send(files);
  }

  return {
    current,
    problems,
    send,
    cancel: () => cancelling.current?.abort(),
    handlers: {
      // Office programs put a picture of the copied text beside the text itself.
      onPaste: (event) => event.clipboardData.types.includes("text/rtf") || take(event, event.clipboardData),
      onDrop: (event) => take(event, event.dataTransfer),
      onDragOver: (event) => event.dataTransfer.types.includes("Files") && event.preventDefault(),
    },
  };
}

export function FilePicker({ uploads, errors }: { uploads: Uploads; errors: Errors | undefined }): ReactNode {
  const { current, problems, send } = uploads;
  return (
    <div className="row picker">
      <label htmlFor="file" className="row hint">
        <Icon name="clip" />
        Files
      </label>
      <input
        {...control("file", errors)}
        type="file"
        multiple
        onChange={({ target }) => {
          send(target.files);
          target.value = "";
        }}
      />
      <Submit value="attach" className="" hidden={useHydrated()}>
        Attach
      </Submit>
      {current && (
        <label className="row hint">
          Sending {current.name} <progress value={current.progress} />
        </label>
      )}
      {current && (
        <button type="button" className="button quiet" onClick={uploads.cancel}>
          Cancel
        </button>
      )}
      <FieldError name="file" errors={errors} />
      {problems.length > 0 && (
        <p className="field-error" role="alert">
          {problems.join(" ")}
        </p>
      )}
    </div>
  );
}
