// CodeMirror's own languages keep a tree of the whole text, so a key costs more the longer the note, or its paragraph.
// Here only what is in view is parsed. All that it needs from further up is whether a fence is open.
import type { Text } from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Tree } from "@lezer/common";
import { fenceAfter } from "#app/features/editor/fences.ts";
import type { Span } from "#app/features/editor/surface.ts";
import { markdown } from "./language.ts";

/** How far beyond the view a block is followed. */
const REACH = 1_000;

/** Remembers the fence at one line, so that typing below it never reads the lines above again. */
export const fences = ViewPlugin.define(() => ({
  known: { line: 1, position: 0, fence: "" },
  update({ changes }: ViewUpdate) {
    if (this.known.position > 0 && changes.touchesRange(0, this.known.position - 1))
      this.known = { line: 1, position: 0, fence: "" };
  },
}));

/** The fence that is open where a position's line begins. */
export function fenceAt(view: EditorView, position: number, { remember = false } = {}): string {
  const { doc } = view.state;
  const { number, from } = doc.lineAt(position);
  const memory = view.plugin(fences);
  const start = memory && memory.known.line <= number ? memory.known : { line: 1, fence: "" };
  const fence =
    start.line < number ? fenceAfter(doc.iterLines(start.line, number), start.fence) : start.fence;
  if (memory && remember) memory.known = { line: number, position: from, fence };
  return fence;
}

/** The tree's positions are those in the text, less `offset`. */
export function parseAround(view: EditorView, { from, to }: Span): { tree: Tree; offset: number } {
  const { doc } = view.state;
  const start = blockStart(doc, from);
  const fence = fenceAt(view, start, { remember: true });
  const opening = fence && `${fence}\n`;
  return {
    tree: markdown.parse(opening + doc.sliceString(start, to + REACH / 4)),
    offset: start - opening.length,
  };
}

/** A line that is not indented, after a blank one if there is such a line within reach. */
function blockStart(doc: Text, position: number): number {
  if (position <= REACH) return 0;
  const before = doc.sliceString(position - REACH, position + 1);
  const start = /^.*\n\n(?=\S)/s.exec(before) ?? /^.*\n(?=\S)/s.exec(before);
  return position - REACH + (start?.[0].length ?? 0);
}
