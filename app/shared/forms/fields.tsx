import { type ComponentProps, type ReactNode, useEffect, useRef } from "react";
import { useNavigation } from "react-router";
import type { Errors, Rejection } from "./types.ts";

type FieldProps = Omit<ComponentProps<"input">, "form"> & {
  name: string;
  label: string;
  hint?: string;
  rejection?: Rejection | undefined;
};

/** A labelled input that comes back from a rejection with its text and its error. */
export function Field({ name, label, hint, rejection, defaultValue, ...input }: FieldProps): ReactNode {
  const errors = rejection?.errors;
  return (
    <div className="field">
      <label htmlFor={input.id ?? name}>{label}</label>
      {hint && (
        <p id={`${name}-hint`} className="hint">
          {hint}
        </p>
      )}
      <FieldError name={name} errors={errors} />
      <input
        {...control(name, errors, hint)}
        defaultValue={input.type === "file" ? undefined : (rejection?.values[name] ?? defaultValue)}
        {...input}
      />
    </div>
  );
}

interface ChoicesProps {
  name: string;
  legend: string;
  /** Labels by value. */
  options: Record<string, string>;
  chosen: string;
  errors: Errors | undefined;
}

export function Choices({ name, legend, options, chosen, errors }: ChoicesProps): ReactNode {
  return (
    <fieldset id={name} className="field">
      <legend>{legend}</legend>
      <FieldError name={name} errors={errors} />
      {Object.entries(options).map(([value, label]) => (
        <label key={value} className="choice">
          <input type="radio" name={name} value={value} defaultChecked={value === chosen} />
          {label}
        </label>
      ))}
    </fieldset>
  );
}

/** The attributes that tie a control to its label, its hint and its error. */
export function control(name: string, errors: Errors | undefined, hint?: string) {
  const descriptions = [hint && `${name}-hint`, errors?.[name] && `${name}-error`].filter(Boolean);
  return {
    id: name,
    name,
    "aria-invalid": errors?.[name] ? true : undefined,
    "aria-describedby": descriptions.join(" ") || undefined,
  };
}

export function FieldError({ name, errors }: { name: string; errors: Errors | undefined }): ReactNode {
  if (!errors?.[name]) return null;
  return (
    <p id={`${name}-error`} className="field-error">
      {errors[name]}
    </p>
  );
}

/** Lists a form's errors, each as a link to its field, and takes the focus. */
export function ErrorSummary({ errors }: { errors: Errors | undefined }): ReactNode {
  const summary = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (errors) summary.current?.focus();
  }, [errors]);

  if (!errors) return null;
  return (
    // biome-ignore lint/a11y/noAutofocus: without a script, this is what brings the focus to the errors.
    <div ref={summary} className="notice error" role="alert" tabIndex={-1} autoFocus>
      <h2>There is a problem</h2>
      <ul>
        {Object.entries(errors).map(([name, message]) => (
          <li key={name}>{name === "form" ? message : <FieldLink name={name}>{message}</FieldLink>}</li>
        ))}
      </ul>
    </div>
  );
}

function FieldLink({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <a
      href={`#${name}`}
      onClick={(event) => {
        // Following the hash would count as a navigation, which clears the errors.
        event.preventDefault();
        document.getElementById(name)?.focus();
      }}
    >
      {children}
    </a>
  );
}

/** A submit button that shows when its form is on its way, and ignores clicks meanwhile. */
export function Submit({ className = "primary", children, ...button }: ComponentProps<"button">): ReactNode {
  const { formMethod, formData } = useNavigation();
  const pending = formMethod === "POST" && (formData?.get("intent") ?? undefined) === button.value;
  return (
    <button
      type="submit"
      name={button.value === undefined ? undefined : "intent"}
      className={`button ${className}`}
      aria-disabled={pending || undefined}
      onClick={(event) => pending && event.preventDefault()}
      {...button}
    >
      {children}
    </button>
  );
}
