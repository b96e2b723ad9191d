import type { ReactNode } from "react";
import type { Rejection } from "#app/forms.ts";
import { Field } from "./fields.tsx";

interface Props {
  rejection: Rejection | undefined;
}

export function NewAccountFields({ rejection }: Props): ReactNode {
  return (
    <>
      <Field name="name" label="Name" autoComplete="name" dir="auto" rejection={rejection} />
      <EmailField rejection={rejection} />
      <NewPasswordField rejection={rejection} />
    </>
  );
}

export function EmailField(props: Props & { defaultValue?: string }): ReactNode {
  return (
    <Field name="email" label="Email" type="email" autoComplete="username" spellCheck={false} {...props} />
  );
}

export function NewPasswordField({ label = "Password", rejection }: Props & { label?: string }): ReactNode {
  const hint = "At least 8 characters.";
  return (
    <Field name="password" type="password" autoComplete="new-password" {...{ label, hint, rejection }} />
  );
}
