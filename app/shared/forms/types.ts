// What the server and the pages agree on about forms.

export type Values = Record<string, string>;

/** Whether a form has a note or a comment in it, which no failure may lose. */
export function holdsText(values: Values): boolean {
  return "content" in values || "comment" in values;
}

/** Messages by field name. `form` is for those that belong to no field. */
export type Errors = Record<string, string>;

/** A form that was not accepted, with all that was typed into it except passwords. */
export interface Rejection {
  values: Values;
  /** Missing where the form only has another step. */
  errors?: Errors;
}

/** What is thrown for an error page. */
export interface Problem {
  title?: string;
  message?: string;
  /** The fields of a note that could not be saved. */
  unsaved?: Values | undefined;
}

/** A message for the next page. */
export interface Toast {
  /** The account that has just signed out. */
  left?: string | undefined;
  id: string;
  text: string;
  tone?: "error" | undefined;
  /** Where to post to take the change back. */
  undo?: { action: string; values?: Values | undefined } | undefined;
}
