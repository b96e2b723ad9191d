import type { ReactNode } from "react";
import { TextArea } from "./text-area.tsx";
import type { Values } from "./types.ts";

/** The editor's fields that say what is being saved, and from which version. */
const CARRIED = [
  "intent",
  "id",
  "origin",
  "title",
  "key",
  "version",
  "settles",
  "editor",
  "folder",
  "storedFolder",
  "template",
];

/** Holds a note, or a comment, that could not be saved inside another form, which posts it again. */
export function UnsavedText({ values }: { values: Values }): ReactNode {
  const name = "content" in values ? "content" : "comment";
  return (
    <div className="field">
      <label htmlFor={name}>Your unsaved text</label>
      {values.title && <p dir="auto">{values.title}</p>}
      <TextArea id={name} name={name} rows={8} initial={values[name] ?? ""} />
      {values.filesLeftOut && (
        <p className="hint">The files that you chose could not be kept. Attach them again.</p>
      )}
      {CARRIED.map(
        (name) => name in values && <input key={name} type="hidden" name={name} value={values[name]} />,
      )}
    </div>
  );
}
