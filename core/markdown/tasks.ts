import type { MarkdownIt, Token } from "markdown-it";
import { shorten } from "#core/text.ts";

export interface Task {
  /** Counted from 0. */
  line: number;
  done: boolean;
}

const MARKER = /^\[([ xX])\](?:[ \t]+|$|(?=\n))/;

/** Takes the `[ ]` or `[x]` off the front of a list item, and records the task on the item's text. */
export function tasks(md: MarkdownIt): void {
  md.core.ruler.before("inline", "tasks", ({ tokens }) => {
    tokens.forEach((inline, index) => {
      const item = tokens[index - 2];
      if (item?.type !== "list_item_open" || tokens[index - 1]?.type !== "paragraph_open") return;
      const marker = MARKER.exec(inline.content);
      if (!marker || !inline.map) return;

      item.attrSet("class", "task");
      inline.content = inline.content.slice(marker[0].length);
      inline.meta = { task: { line: inline.map[0], done: marker[1] !== " " } satisfies Task };
    });
  });

  md.core.ruler.push("task_boxes", (state) => {
    for (const inline of state.tokens) {
      if (!taskOf(inline) || !inline.children) continue;
      const words = inline.children.map(({ content }) => content || " ").join("");
      const info = shorten(words.replace(/\s+/g, " ").trim(), 120);
      const open = Object.assign(new state.Token("task_open", "span", 1), { meta: inline.meta, info });
      inline.children = [open, ...inline.children, new state.Token("task_close", "span", -1)];
    }
  });
}

export function taskOf(token: Token): Task | undefined {
  return token.meta?.task as Task | undefined;
}
