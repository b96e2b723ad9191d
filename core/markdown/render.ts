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

/** A list of some of a note's open tasks, without the rest of the note. */
export function renderOpenTasks(content: string, from: number, to: number, options: RenderOptions): string {
  const { tokens, env } = parse(content);
  const tasks = tokens.filter((token) => taskOf(token)?.done === false).slice(from, to);
  const items = tasks.map(
    (task) => `<li class="task" dir="auto">${render({ tokens: [task], env }, options)}</li>`,
  );
  return `<ul>${items.join("")}</ul>`;
}

export function isSlowToRender(content: string): boolean {
  if (isSlowToParse(content) || isSlowToTypeset(content)) return true;
  if (!/```|~~~/.test(content) || !isSlowToHighlight([content])) return false;
  const blocks = parse(content).tokens.filter(({ type, info }) => type === "fence" && info);
  return isSlowToHighlight(blocks.map((block) => block.content));
}
