import type { KeyboardEvent } from "react";
import { chordOf } from "#app/shared/browser/keys.ts";

/** Ctrl or Cmd with Enter submits a form. With S it does too, unless the form can `saveInPlace`. */
export function handleSaveKeys(event: KeyboardEvent<HTMLFormElement>, saveInPlace?: () => void): void {
  const chord = chordOf(event);
  if (chord !== "S" && chord !== "ENTER") return;
  event.preventDefault();
  if (chord === "S" && saveInPlace) saveInPlace();
  else event.currentTarget.requestSubmit();
}
