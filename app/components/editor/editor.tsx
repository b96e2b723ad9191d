import { type ReactNode, useRef } from "react";
import { Form, Link, useNavigation } from "react-router";
import type { Rejection } from "#app/forms.ts";
import { useHydrated } from "#app/hooks/hydrated.ts";
import { notePath } from "#app/paths.ts";
import { control, ErrorSummary, FieldError, Submit } from "../fields.tsx";
import { PageHeader } from "../page-header.tsx";
import { TextArea } from "../text-area.tsx";
import { PreviewPane, usePreview } from "./preview.tsx";

interface Props {
  note: { id?: string; title: string; content: string; version?: number };
  formKey: string;
  answer: (Rejection & { preview?: string }) | undefined;
}

export function Editor({ note, formKey, answer }: Props): ReactNode {
  const content = useRef<HTMLTextAreaElement>(null);
  const preview = usePreview(answer?.preview, () => content.current?.value ?? "");
  const saving = useNavigation().formMethod === "POST";
  const hydrated = useHydrated();
  const { values, errors } = answer ?? {};

  return (
    <Form method="post" className="editor" onInput={preview.changed}>
      <PageHeader title={note.id ? "Edit note" : "New note"}>
        <Submit>Save</Submit>
        <Submit
          value="preview"
          className=""
          onClick={(event) => {
            event.preventDefault();
            preview.toggle();
          }}
          aria-pressed={hydrated ? preview.html !== undefined : undefined}
        >
          Preview
        </Submit>
        <Link to={note.id ? notePath(note.id) : "/notes"} className="button quiet">
          Close
        </Link>
      </PageHeader>
      <ErrorSummary errors={errors} />
      <input type="hidden" name="key" value={values?.key ?? formKey} />
      <input type="hidden" name="version" value={values?.version ?? note.version ?? ""} />
      <FieldError name="title" errors={errors} />
      <input
        {...control("title", errors)}
        aria-label="Title"
        placeholder="Title"
        defaultValue={values?.title ?? note.title}
        readOnly={saving}
      />
      <FieldError name="content" errors={errors} />
      <div className="panes">
        <TextArea
          ref={content}
          {...control("content", errors)}
          aria-label="Content"
          initial={values?.content ?? note.content}
          readOnly={saving}
        />
        <PreviewPane {...preview} />
      </div>
    </Form>
  );
}
