import { cleanText } from "#core/text.ts";
import { ADDRESS } from "./commands/formatting.ts";
import { fitted } from "./placing.ts";
import { post } from "./post.ts";
import { caretAt, isInCode, type Surface } from "./surface.ts";

const RICH =
  /<(a|b|blockquote|code|del|em|h[1-6]|i|img|li|mark|pre|s|strong|table)[\s>]|font-weight: ?(bold|[6-9]00)|font-style: ?italic/i;

interface Pasting {
  /** The one that is in use when it is asked, since that may change while the server answers. */
  surface(): Surface | undefined;
  attach(files: File[]): void;
  hold(work: Promise<unknown>): void;
}

/** Returns false to leave the clipboard's plain text to the browser. */
export function paste(clipboard: DataTransfer, pasting: Pasting): boolean {
  const surface = pasting.surface();
  const [text, html, files] = [
    cleanText(clipboard.getData("text/plain")),
    clipboard.getData("text/html"),
    [...clipboard.files],
  ];
  if (files.length > 0 && !isRealText(text, html, files)) {
    pasting.attach(files);
    return true;
  }
  if (!surface || isInCode(surface)) return false;

  const { offset, text: lines, ...selected } = surface.passage(0);
  const [from, to, words] = [
    offset + selected.from,
    offset + selected.to,
    lines.slice(selected.from, selected.to),
  ];
  const put = (insert: string): void =>
    surface.apply({ from, to, insert, select: caretAt(from + insert.length) });
  const isInAddress = /\]\([^)\s]*$/.test(lines.slice(0, selected.from));
  if (isInAddress) return false;
  if (ADDRESS.test(text.trim()) && words.trim() && !words.includes("\n") && !ADDRESS.test(words)) {
    put(words.replace(/\S(?:.*\S)?/, (label) => linkTo(text.trim(), label)));
    return true;
  }
  if (!isRich(html) || clipboard.types.includes("vscode-editor-data")) return false;

  // The plain text is there at once, and stays if the server cannot be reached.
  put(text);
  pasting.hold(convert(html, text, from, pasting));
  return true;
}

/** Whether HTML says more than its text. That of code editors and terminals only colours it. */
function isRich(html: string): boolean {
  const isCode =
    /white-space: ?pre/.test(html) &&
    /mono|courier|consolas|menlo/i.test(html) &&
    !/<(p|li|h\d|table|pre)[\s>]/i.test(html);
  // Google Docs wraps everything in a <b> that is not bold.
  return !isCode && RICH.test(html.replace(/<b [^>]*font-weight: ?normal/i, ""));
}

/** Spreadsheets send a picture of their text too. A copied picture or file may come with its address or name. */
function isRealText(text: string, html: string, files: File[]): boolean {
  const isName = (line: string): boolean => files.some(({ name }) => line.endsWith(name));
  const onlyNames = text
    .trim()
    .split("\n")
    .every((line) => !line || isName(line));
  return !onlyNames && !(ADDRESS.test(text.trim()) && !/<table/i.test(html));
}

function linkTo(address: string, label: string): string {
  const target = address.replace(/[()]/g, (bracket) => (bracket === "(" ? "%28" : "%29"));
  return `[${label.replace(/(?<!\\)[[\]]/g, "\\$&")}](${target})`;
}

async function convert(html: string, plain: string, position: number, { surface }: Pasting): Promise<void> {
  const anchor = surface()?.anchor(position);
  const answer = await post<{ markdown: string }>("/notes/convert", { html });
  const [text = "", from = 0] = [surface()?.text(), anchor?.position()];
  const to = from + plain.length;
  anchor?.remove();
  if (!answer.ok || !answer.body.markdown || !text.startsWith(plain, from)) return;
  const edit = fitted(text, { from, to }, answer.body.markdown);
  const isCaretAfter = surface()?.selection().from === to;
  surface()?.apply({ ...edit, select: isCaretAfter ? caretAt(edit.from + edit.insert.length) : undefined });
}
