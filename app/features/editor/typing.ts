import type { KeyboardEvent } from "react";

/** Indentation and quote marks, then a bullet or a number, then perhaps a task's box. */
const LIST_ITEM = /^([ \t>]*)(?:([-*+])|(\d{1,9})([.)])) +(\[[ xX]\] +)?/;

/** Replaces text as typing would. `execCommand` is the only way that leaves the browser's undo intact. */
export function typeInto(field: HTMLTextAreaElement, text: string, from = field.selectionStart): void {
  field.focus();
  field.setSelectionRange(from, field.selectionEnd);
  document.execCommand(text ? "insertText" : "delete", false, text);
}

export function lineBeforeCaret({ value, selectionStart }: HTMLTextAreaElement): string {
  const before = value.slice(0, selectionStart);
  return before.slice(before.lastIndexOf("\n") + 1);
}

/** Enter in a list starts the next item. In an empty item it ends the list. */
export function continueList(event: KeyboardEvent<HTMLTextAreaElement>): void {
  const { currentTarget: field, key, shiftKey, ctrlKey, metaKey, altKey, nativeEvent } = event;
  if (key !== "Enter" || shiftKey || ctrlKey || metaKey || altKey || nativeEvent.isComposing) return;
  const line = lineBeforeCaret(field);
  const item = LIST_ITEM.exec(line);
  if (!item || event.defaultPrevented || isInCode(field)) return;

  event.preventDefault();
  const [marker, indent, bullet, number, stop, box] = item;
  const isEmpty = line === marker && (field.value[field.selectionEnd] ?? "\n") === "\n";
  if (isEmpty) typeInto(field, "\n", field.selectionStart - line.length);
  else typeInto(field, `\n${indent}${bullet ?? `${Number(number) + 1}${stop}`} ${box ? "[ ] " : ""}`);
}

function isInCode({ value, selectionStart }: HTMLTextAreaElement): boolean {
  return (value.slice(0, selectionStart).match(/^ *(```|~~~)/gm)?.length ?? 0) % 2 === 1;
}
