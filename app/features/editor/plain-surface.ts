import { fenceAfter } from "./fences.ts";
import { type Edit, lineAt, mapPosition, type Span, type Surface } from "./surface.ts";

const COPIED_STYLES = ["font", "padding", "tab-size", "direction", "letter-spacing"];

export function plainSurface(field: HTMLTextAreaElement): Surface {
  const selection = (): Span => ({ from: field.selectionStart, to: field.selectionEnd });
  return {
    element: field,
    text: () => field.value,
    selection,
    passage(reach) {
      const [{ from, to }, { value }] = [selection(), field];
      const offset = lineAt(value, Math.max(from - reach, 0)).from;
      return {
        offset,
        text: value.slice(offset, lineAt(value, to + reach).to),
        from: from - offset,
        to: to - offset,
      };
    },
    isInCodeBlock: () =>
      fenceAfter(field.value.slice(0, field.selectionStart).split("\n").slice(0, -1)) !== "",
    apply: (edit) => apply(field, edit),
    load(text) {
      const caret = mapPosition(field.value, text, field.selectionEnd);
      field.value = text;
      field.setSelectionRange(caret, caret);
    },
    anchor(position) {
      const then = field.value;
      return { position: () => mapPosition(then, field.value, position), remove() {} };
    },
    positionAt({ x, y }) {
      const place = document.caretPositionFromPoint?.(x, y);
      return place?.offsetNode === field ? place.offset : undefined;
    },
    caretBox: () => caretBox(field),
    focus: () => field.focus(),
  };
}

function apply(field: HTMLTextAreaElement, { from, to, insert, select }: Edit): void {
  if (field.readOnly) return;
  const moved = (position: number): number =>
    position < from ? position : Math.max(position, to) + insert.length - (to - from);
  const selection = select ?? { from: moved(field.selectionStart), to: moved(field.selectionEnd) };
  const hasFocus = document.activeElement === field;

  field.setSelectionRange(from, to);
  // The only way that leaves the browser's undo intact, and it works only where the focus is.
  if (hasFocus && (insert || from < to))
    document.execCommand(insert ? "insertText" : "delete", false, insert);
  else field.setRangeText(insert);
  field.setSelectionRange(selection.from, selection.to);
  field.dispatchEvent(new Event("input", { bubbles: true }));
  if (hasFocus && select) revealCaret(field);
}

function revealCaret(field: HTMLTextAreaElement): void {
  const below = caretBox(field).bottom + 16 - field.getBoundingClientRect().bottom;
  if (below > 0) field.scrollTop += below;
}

/** A textarea does not tell where its caret is, so the text is laid out again in an invisible twin. */
function caretBox(field: HTMLTextAreaElement): { left: number; top: number; bottom: number } {
  const twin = document.createElement("div");
  const style = getComputedStyle(field);
  for (const name of COPIED_STYLES) twin.style.setProperty(name, style.getPropertyValue(name));
  Object.assign(twin.style, {
    position: "fixed",
    visibility: "hidden",
    whiteSpace: "pre-wrap",
    width: `${field.clientWidth}px`,
  });

  // At the end of the text, the last line alone will do, which spares laying out a long note.
  const { value, selectionEnd: position } = field;
  const isAtEnd = position === value.length && field.scrollHeight > field.clientHeight;
  const caret = Object.assign(document.createElement("span"), { textContent: "|" });
  twin.append(value.slice(isAtEnd ? lineAt(value, position).from : 0, position), caret);
  document.body.append(twin);
  const box = field.getBoundingClientRect();
  const top =
    box.top + caret.offsetTop - field.scrollTop + (isAtEnd ? field.scrollHeight - twin.offsetHeight : 0);
  const place = { left: box.left + caret.offsetLeft, top, bottom: top + caret.offsetHeight };
  twin.remove();
  return place;
}
