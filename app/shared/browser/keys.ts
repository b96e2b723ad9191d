type Key = Pick<KeyboardEvent, "key" | "code" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

/** The character of a key. On a layout without Latin letters, it is the one in that place on a US keyboard. */
export function characterOf({ key, code }: Pick<Key, "key" | "code">): string {
  return key.length === 1 && !/[ -~]/.test(key) && code.startsWith("Key") ? code.slice(3).toLowerCase() : key;
}

/** What is pressed with Ctrl or ⌘, as in "B", "Shift+8" or "ENTER". */
export function chordOf(event: Key): string | undefined {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  // What Shift makes of these differs from layout to layout.
  const unshifted = event.code === "Period" ? "." : /^Digit(\d)$/.exec(event.code)?.[1];
  return (event.shiftKey ? "Shift+" : "") + (unshifted ?? characterOf(event).toUpperCase());
}

/** On Apple's systems, Ctrl with a letter moves the caret or deletes, in any field. */
export function isMacEditingKey({ ctrlKey, metaKey }: Key): boolean {
  return ctrlKey && !metaKey && isApple();
}

export function isApple(): boolean {
  return /Mac|iP/.test(navigator.platform);
}

/** Safari ends a composition before it sends the Enter that confirms it. */
export function confirmsComposition({ key, keyCode }: Pick<KeyboardEvent, "key" | "keyCode">): boolean {
  return key === "Enter" && keyCode === 229;
}
