import { type RefObject, useCallback, useEffect, useRef, useState } from "react";
import { useNotebook } from "#app/shared/layout/layout-data.ts";
import type { NoteText } from "#core/notes/text.ts";
import { sameText } from "#core/notes/text.ts";
import { confirmations, type Draft, dropDraft, keepDraft } from "./drafts.ts";

/** What is being written in a form. The fields themselves hold the text; this keeps track of whether it is safe. */
export interface Writing {
  form: RefObject<HTMLFormElement | null>;
  slot: string;
  /** Names this editor to the server and in the drafts. */
  editor: string;
  read(): NoteText & { version: string };
  write(text: Partial<NoteText> & { version?: string }): void;
  isUnsaved(): boolean;
  /** Call after each change: it keeps or drops the draft. */
  changed(): void;
  /** Undefined after a save whose outcome is not known: then any text counts as unsaved. */
  markSaved(text: NoteText | undefined): void;
  /** Carries on from a draft, under a new name, since its text does not follow from this editor's saves. */
  resume(draft: Draft): void;
}

export function useWriting(slot: string, initial: NoteText): Writing {
  const form = useRef<HTMLFormElement>(null);
  const saved = useRef<NoteText | undefined>(initial);
  const [editor, setEditor] = useState(randomName);
  const { account } = useNotebook();

  const read = useCallback(() => {
    const fieldValue = (name: string): string => fieldOf(form.current, name)?.value ?? "";
    return { title: fieldValue("title"), content: fieldValue("content"), version: fieldValue("version") };
  }, []);
  const isUnsaved = useCallback(() => !saved.current || !sameText(read(), saved.current), [read]);
  const changed = useCallback(() => {
    if (isUnsaved()) keepDraft({ ...read(), editor, account, slot, at: Date.now() });
    else dropDraft(editor);
  }, [isUnsaved, read, editor, account, slot]);

  // Text may have been typed before the scripts arrived, or come back with a refused form.
  useEffect(changed, [changed]);

  useEffect(() => {
    const markSaved = (): void => {
      saved.current = read();
    };
    confirmations.addEventListener(editor, markSaved);
    return () => confirmations.removeEventListener(editor, markSaved);
  }, [editor, read]);

  function write(text: Partial<NoteText> & { version?: string }): void {
    for (const name of ["title", "content", "version"] as const)
      setField(fieldOf(form.current, name), text[name]);
  }

  return {
    form,
    slot,
    editor,
    read,
    write,
    isUnsaved,
    changed,
    markSaved(text) {
      saved.current = text;
      changed();
    },
    resume(draft) {
      write(draft);
      dropDraft(draft.editor);
      setEditor(randomName());
    },
  };
}

function fieldOf(form: HTMLFormElement | null, name: string): HTMLInputElement | null {
  return form?.elements.namedItem(name) as HTMLInputElement | null;
}

/** Keeps the caret beside the text that it was beside. */
function setField(field: HTMLInputElement | null, value: string | undefined): void {
  if (!field || value === undefined || field.value === value) return;
  const { selectionStart: caret, value: before } = field;
  field.value = value;
  if (caret === null) return;
  const moved = value.startsWith(before.slice(0, caret))
    ? caret
    : Math.max(0, caret + value.length - before.length);
  field.setSelectionRange(moved, moved);
}

/** `randomUUID` is missing over plain HTTP. */
function randomName(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}
