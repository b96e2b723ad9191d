const COPIED_STYLES = ["font", "padding", "tab-size", "direction", "letter-spacing"];

/** Room for the list of choices, in pixels. */
const ROOM = { width: 260, height: 230 };

/**
 * Where to put a list beside the caret, within the textarea's positioned parent. A textarea does not tell
 * where its caret is, so the text is laid out again in an invisible twin.
 */
export function caretPosition(field: HTMLTextAreaElement): { left: number; top: number; translate?: string } {
  const twin = document.createElement("div");
  const style = getComputedStyle(field);
  for (const name of COPIED_STYLES) twin.style.setProperty(name, style.getPropertyValue(name));
  Object.assign(twin.style, {
    position: "fixed",
    visibility: "hidden",
    whiteSpace: "pre-wrap",
    width: `${field.clientWidth}px`,
  });

  const caret = Object.assign(document.createElement("span"), { textContent: "|" });
  twin.append(field.value.slice(0, field.selectionStart), caret);
  document.body.append(twin);
  const left = Math.max(0, Math.min(caret.offsetLeft, field.clientWidth - ROOM.width));
  const [top, height] = [caret.offsetTop - field.scrollTop, caret.offsetHeight];
  twin.remove();

  const fitsBelow = field.getBoundingClientRect().top + top + height + ROOM.height < window.innerHeight;
  return fitsBelow ? { left, top: top + height + 4 } : { left, top: top - 4, translate: "0 -100%" };
}
