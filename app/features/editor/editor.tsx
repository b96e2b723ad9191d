import { type MouseEvent, type ReactNode, useRef, useState } from "react";
import { Form, Link, useNavigation } from "react-router";
import { useHydrated } from "#app/shared/browser/hydrated.ts";
import { control, ErrorSummary, FieldError, Submit } from "#app/shared/forms/fields.tsx";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { notePath } from "#app/shared/paths.ts";
import type { NoteText } from "#core/notes/text.ts";
import { useAutosave } from "./autosave.ts";
import { ConflictChoices } from "./conflict.tsx";
import { ContentField } from "./content-field.tsx";
import { DraftOffer } from "./draft-offer.tsx";
import type { EditorAnswer } from "./editing.server.ts";
import { useLeaveWarning } from "./leave-warning.ts";
import { PreviewPane, usePreview } from "./preview.tsx";
import { handleSaveKeys } from "./save-keys.ts";
import { FilePicker, useUploads } from "./uploads.tsx";
import { useWriting } from "./writing.ts";

interface Props {
  /** Without an id, it is a new note. */
  note: NoteText & { id?: string; version?: number };
  formKey: string;
  /** What the server said to the last submission, if that did not end the editing. */
  answer: EditorAnswer | undefined;
}

export function Editor({ note, formKey, answer }: Props): ReactNode {
  // From here on the fields hold the text, whatever is loaded later.
  const [initial] = useState({ ...note, key: formKey, ...answer?.values });
  const { errors, conflict } = answer ?? {};
  const edition = `edition-${initial.version ?? 0}`;
  const hydrated = useHydrated();
  const submitting = useNavigation().formMethod === "POST";
  const autosaves = note.id && !conflict && !submitting;

  const writing = useWriting(note.id ?? "new", note);
  const autosave = useAutosave(autosaves ? note.id : undefined, writing);
  const preview = usePreview(answer?.preview, () => writing.read().content);
  const content = useRef<HTMLTextAreaElement>(null);
  const uploads = useUploads(content);
  useLeaveWarning(writing.isUnsaved);

  function changed(): void {
    autosave.changed();
    preview.changed();
  }

  function togglePreview(event: MouseEvent): void {
    event.preventDefault();
    preview.toggle();
  }

  return (
    <Form
      ref={writing.form}
      name={edition}
      method="post"
      encType="multipart/form-data"
      className="editor"
      onSubmit={(event) => uploads.current && event.preventDefault()}
      onInput={() => {
        writing.changed();
        changed();
      }}
      onKeyDown={(event) => handleSaveKeys(event, autosaves ? autosave.saveNow : undefined)}
    >
      {/*
        After Back, a browser puts old text into a page that it has fetched anew, where it would pass for an
        edit of the newer version. It does so only for a form that it knows again: Chromium by the names of
        the first fields, Firefox by the form's own.
      */}
      <input type="hidden" name={edition} />
      <PageHeader title={note.id ? "Edit note" : "New note"}>
        <Submit disabled={uploads.current !== undefined}>Save</Submit>
        <Submit
          value="preview"
          className=""
          aria-pressed={hydrated ? preview.html !== undefined : undefined}
          onClick={togglePreview}
        >
          Preview
        </Submit>
        <Link to={note.id ? notePath(note.id) : "/notes"} className="button quiet">
          Close
        </Link>
      </PageHeader>

      <ErrorSummary errors={errors} />
      {conflict && <ConflictChoices conflict={conflict} />}
      <DraftOffer writing={writing} onRestore={changed} />

      <input type="hidden" name="key" value={initial.key} />
      {/* Not type="hidden", whose value React would put back at each render. */}
      <input hidden name="version" defaultValue={initial.version} autoComplete="off" />
      {hydrated && <input type="hidden" name="editor" value={writing.editor} />}

      <FieldError name="title" errors={errors} />
      <input
        {...control("title", errors)}
        aria-label="Title"
        placeholder="Title"
        dir="auto"
        defaultValue={initial.title}
        readOnly={submitting}
      />
      <FieldError name="content" errors={errors} />
      <div className="panes">
        <ContentField
          ref={content}
          errors={errors}
          {...uploads.handlers}
          aria-label="Content"
          placeholder="Write in Markdown. Add #tags, [[links]] and - [ ] tasks."
          initial={initial.content}
          readOnly={submitting}
          autoFocus={!errors}
        />
        <PreviewPane {...preview} />
      </div>

      <footer className="row">
        <FilePicker uploads={uploads} errors={errors} />
        <p className={autosave.status?.failed ? "field-error" : "hint"} aria-live="polite">
          {autosave.status?.text}
        </p>
      </footer>
    </Form>
  );
}
