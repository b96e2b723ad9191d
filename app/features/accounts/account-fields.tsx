import type { ComponentProps, ReactNode } from "react";
import { useHydrated } from "#app/shared/browser/hydrated.ts";
import { Field } from "#app/shared/forms/fields.tsx";

type Props = Partial<ComponentProps<typeof Field>>;

export function NewAccountFields({ rejection }: Pick<Props, "rejection">): ReactNode {
  return (
    <>
      <NameField rejection={rejection} />
      <EmailField rejection={rejection} />
      <NewPasswordField rejection={rejection} />
      <TimeZoneField />
    </>
  );
}

/** Without a script there is no telling, and the account starts in UTC. */
export function TimeZoneField(): ReactNode {
  if (!useHydrated()) return null;
  return <input type="hidden" name="timeZone" value={Intl.DateTimeFormat().resolvedOptions().timeZone} />;
}

export function NameField(props: Props): ReactNode {
  return <Field name="name" label="Name" autoComplete="name" dir="auto" {...props} />;
}

export function EmailField(props: Props): ReactNode {
  return (
    <Field name="email" label="Email" type="email" autoComplete="username" spellCheck={false} {...props} />
  );
}

export function NewPasswordField(props: Props): ReactNode {
  return (
    <Field
      name="password"
      label="Password"
      type="password"
      autoComplete="new-password"
      hint="At least 8 characters."
      {...props}
    />
  );
}

export function CurrentPasswordField(props: Props): ReactNode {
  return (
    <Field
      name="currentPassword"
      label="Current password"
      type="password"
      autoComplete="current-password"
      {...props}
    />
  );
}

export function CodeField(props: Props): ReactNode {
  return (
    <Field
      name="code"
      label="Code"
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      {...props}
    />
  );
}
