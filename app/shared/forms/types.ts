// What the server and the pages agree on about forms.

export type Values = Record<string, string>;

/** Toasts by field name. `form` is for those that belong to no field. */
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
  id: string;
  text: string;
  tone?: "error" | undefined;
  /** Where to post to take the change back. */
  undo?: { action: string; values?: Values | undefined } | undefined;
}
