import { isSlowToParse } from "./bounds.ts";
import { partOf } from "./embeds.ts";
import { isSlowToHighlight } from "./highlight.ts";
import { parse } from "./parse.ts";
import { type RenderOptions, render } from "./renderer.ts";
import { taskOf } from "./tasks.ts";
import { isSlowToTypeset } from "./typeset.ts";

export function renderNote(content: string, options: RenderOptions): string {
  return render(parse(content), options);
}

/** What an embed of a note shows: see `partOf`. */
export function renderPart(content: string, place: string, options: RenderOptions): string {
  const part = partOf(parse(content), place);
  return part ? render(part, options) : "";
}

/** The tasks on some lines, each as a list of one, without the rest of the note. */
export function renderTasks(content: string, lines: number[], options: RenderOptions): Map<number, string> {
  const { tokens, env } = parse(content);
  const html = new Map<number, string>();
  for (const token of tokens) {
    const line = taskOf(token)?.line ?? -1;
    if (lines.includes(line))
      html.set(
        line,
        `<ul><li class="task" dir="auto">${render({ tokens: [token], env }, options)}</li></ul>`,
      );
  }
  return html;
}

export function isSlowToRender(content: string): boolean {
  if (isSlowToParse(content) || isSlowToTypeset(content)) return true;
  if (!/```|~~~/.test(content) || !isSlowToHighlight([content])) return false;
  const blocks = parse(content).tokens.filter(({ type, info }) => type === "fence" && info);
  return isSlowToHighlight(blocks.map((block) => block.content));
}
