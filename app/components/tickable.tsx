import { type ReactNode, useLayoutEffect, useRef } from "react";
import { Form, useFetchers } from "react-router";
import { notePath } from "#app/paths.ts";
import { Prose } from "./prose.tsx";

interface Props {
  note: { id: string; stamp: string; html: string };
  returnTo: string;
}

/** Rendered Markdown whose task boxes are the buttons of a form. */
export function Tickable({ note, returnTo }: Props): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const action = notePath(note.id, "tasks");
  const pending = useFetchers().flatMap(({ formAction, formData }) =>
    formAction === action && formData ? [String(formData.get("task"))] : [],
  );

  // The boxes are the server's HTML, so a tick that is on its way is shown, and taken back, by hand.
  useLayoutEffect(() => {
    const undo = pending.map((task) => showTick(form.current, task)).reverse();
    return () => {
      for (const takeBack of undo) takeBack();
    };
  });

  return (
    <Form ref={form} method="post" action={action} navigate={false}>
      <input type="hidden" name="stamp" value={note.stamp} />
      <input type="hidden" name="returnTo" value={returnTo} />
      <Prose html={note.html} />
    </Form>
  );
}

function showTick(form: HTMLFormElement | null, task: string): () => void {
  const [line, state] = task.split(":");
  const box = form?.querySelector<HTMLButtonElement>(`[name=task][value^="${line}:"]`);
  if (!box) return () => {};
  const { value, ariaChecked } = box;
  Object.assign(box, {
    ariaChecked: String(state === "done"),
    value: `${line}:${state === "done" ? "open" : "done"}`,
  });
  return () => Object.assign(box, { value, ariaChecked });
}
