import type { KeyboardEvent } from "react";

/** Ctrl or Cmd with Enter submits a form. With S it does too, unless the form can `saveInPlace`. */
export function handleSaveKeys(event: KeyboardEvent<HTMLFormElement>, saveInPlace?: () => void): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "s" && key !== "enter")) return;
  event.preventDefault();
  if (key === "s" && saveInPlace) saveInPlace();
  else event.currentTarget.requestSubmit();
}
