/** Says whether the text reached the clipboard. Browsers allow it only in answer to a click or a key. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // The Clipboard API is missing over plain HTTP.
    return copyFromField(text);
  }
}

function copyFromField(value: string): boolean {
  const focused = document.activeElement;
  const field = Object.assign(document.createElement("textarea"), { value, readOnly: true });
  Object.assign(field.style, { position: "fixed", top: "0", opacity: "0" });
  document.body.append(field);
  field.select();
  const copied = document.execCommand("copy");
  field.remove();
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  return copied;
}
