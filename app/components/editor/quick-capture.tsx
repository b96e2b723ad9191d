import type { ReactNode } from "react";
import { Form, useNavigation } from "react-router";
import type { Rejection } from "#app/forms.ts";
import { control, ErrorSummary, FieldError, Submit } from "../fields.tsx";
import { TextArea } from "../text-area.tsx";

export function QuickCapture({
  formKey,
  rejection,
}: {
  formKey: string;
  rejection: Rejection | undefined;
}): ReactNode {
  const saving = useNavigation().formMethod === "POST";
  return (
    <Form key={formKey} method="post" className="capture">
      <ErrorSummary errors={rejection?.errors} />
      <input type="hidden" name="key" value={rejection?.values.key ?? formKey} />
      <FieldError name="content" errors={rejection?.errors} />
      <TextArea
        {...control("content", rejection?.errors)}
        aria-label="Quick note"
        initial={rejection?.values.content ?? ""}
        readOnly={saving}
      />
      <Submit>Save</Submit>
    </Form>
  );
}
