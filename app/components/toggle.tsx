import type { ReactNode } from "react";
import { useFetcher } from "react-router";
import { ActionButton, type ActionButtonProps } from "./action-button.tsx";

interface Props extends Omit<ActionButtonProps, "label" | "fetcherKey"> {
  noteId: string;
  /** The field that is posted as "true" or "false". */
  name: string;
  on: boolean;
  labels: [turnOn: string, turnOff: string];
}

/** Turns something about a note on or off. */
export function Toggle({ noteId, name, on, labels, values, ...button }: Props): ReactNode {
  const shown = useToggled(noteId, name, on);
  return (
    <ActionButton
      {...button}
      fetcherKey={keyOf(noteId, name)}
      label={labels[shown ? 1 : 0]}
      active={shown}
      values={{ ...values, [name]: String(!shown) }}
    />
  );
}

/** The state that a toggle is on its way to. If the change fails, this goes back to the server's by itself. */
export function useToggled(noteId: string, name: string, on: boolean): boolean {
  const sent = useFetcher({ key: keyOf(noteId, name) }).formData?.get(name);
  return sent ? sent === "true" : on;
}

function keyOf(noteId: string, name: string): string {
  return `${name} ${noteId}`;
}
