import type { MouseEvent, ReactNode } from "react";
import { getJson } from "#app/shared/browser/get-json.ts";
import { showError } from "#app/shared/toasts/local-toast.ts";
import type { Template } from "#core/notes/templates.ts";
import type { Writing } from "./writing.ts";

/** More than these are folded away. */
const FEW = 4;

interface Props {
  templates: Template[];
  writing: Writing;
  onChosen(id: string): void;
}

/** Each puts its text ahead of what has been typed. Without a script the server does that. */
export function TemplateButtons({ templates, writing, onChosen }: Props): ReactNode {
  async function choose(event: MouseEvent, id: string): Promise<void> {
    event.preventDefault();
    const text = await getJson<string>("/suggestions", { kind: "template", id, title: writing.read().title });
    if (text === undefined) return showError("The template could not be fetched.");
    writing.write({ content: [text, writing.read().content].filter(Boolean).join("\n\n") });
    writing.surface.current?.focus();
    onChosen(id);
  }

  if (templates.length === 0) return null;
  const buttons = (
    <ul className="chips" aria-label="Templates">
      {templates.map(({ id, label }) => (
        <li key={id}>
          <button type="submit" name="startFrom" value={id} dir="auto" onClick={(event) => choose(event, id)}>
            {label}
          </button>
        </li>
      ))}
    </ul>
  );
  return templates.length <= FEW ? (
    <div className="templates">Start from {buttons}</div>
  ) : (
    <details className="templates">
      <summary>Start from a template</summary>
      {buttons}
    </details>
  );
}
