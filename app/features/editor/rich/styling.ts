// Makes the source look like what it is. Only what is in view is looked at, and no character is changed.

import { syntaxTree } from "@codemirror/language";
import type { EditorState, Range } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { SyntaxNodeRef } from "@lezer/common";
import { itemOf } from "#app/features/editor/commands/lists.ts";
import { frontMatterLength } from "#app/features/editor/placing.ts";
import { attachmentIdIn } from "#core/markdown/attachment-links.ts";
import { Picture, TaskBox } from "./widgets.ts";

/** The styles of the parser's nodes, as named in styles/source.css. */
const INLINE: Record<string, string> = {
  Emphasis: "em",
  StrongEmphasis: "strong",
  Strikethrough: "struck",
  Highlight: "highlight",
  InlineCode: "code",
  WikiLink: "link",
  Tag: "tag",
  TableHeader: "strong",
  ListMark: "bullet",
  ...Object.fromEntries(
    "Mark HeaderMark EmphasisMark StrikethroughMark CodeMark CodeInfo LinkMark LinkTitle QuoteMark TableDelimiter HorizontalRule"
      .split(" ")
      .map((name) => [name, "mark"]),
  ),
};
const BLOCKS: Record<string, string> = {
  FencedCode: "block",
  CodeBlock: "block",
  Table: "table",
  Blockquote: "quote",
};

const OWN_DIRECTION = Decoration.line({ attributes: { dir: "auto" } });

export const styling = ViewPlugin.define(
  (view) => ({
    decorations: decorate(view),
    update({ view, state, startState, docChanged, viewportChanged, selectionSet }: ViewUpdate) {
      if (docChanged || viewportChanged || selectionSet || syntaxTree(state) !== syntaxTree(startState))
        this.decorations = decorate(view);
    },
  }),
  { decorations: ({ decorations }) => decorations },
);

function decorate({ state, viewport, visibleRanges }: EditorView): DecorationSet {
  const found: Range<Decoration>[] = [];
  const styleLines = (from: number, to: number, decoration: Decoration): void => {
    for (
      let at = Math.max(from, viewport.from);
      at <= Math.min(to, viewport.to);
      at = state.doc.lineAt(at).to + 1
    )
      found.push(decoration.range(state.doc.lineAt(at).from));
  };
  styleLines(0, state.doc.length, OWN_DIRECTION);
  const body = state.sliceDoc(0, 3) === "---" ? frontMatterLength(state.sliceDoc(0, 20_000)) : 0;
  if (body > 0) styleLines(0, body, Decoration.line({ class: "md-properties" }));

  const enter = (node: SyntaxNodeRef): boolean => {
    if (node.to <= body) return false;
    const level = /Heading(\d)/.exec(node.name)?.[1];
    const block = level ? `h${level}` : BLOCKS[node.name];
    const attributes: Record<string, string> = block === "block" ? { spellcheck: "false" } : {};
    if (block) styleLines(node.from, node.to, Decoration.line({ class: `md-${block}`, attributes }));
    if (node.name === "ListItem" && node.from >= viewport.from) found.push(...hangingItem(node, state));
    found.push(...inlineDecorations(node, state));
    return true;
  };
  for (const { from, to } of visibleRanges) syntaxTree(state).iterate({ from, to, enter });
  return Decoration.set(found, true);
}

/** Indents an item by its depth, and its wrapped lines by about the width of its marks. */
function hangingItem({ from, node }: SyntaxNodeRef, state: EditorState): Range<Decoration>[] {
  const line = state.doc.lineAt(from);
  const item = itemOf(line.text);
  if (!item || item.indent.includes(">")) return [];
  let depth = 0;
  for (let around = node.parent; around; around = around.parent) if (around.name === "ListItem") depth++;
  const hang =
    0.28 * (item.indent.length + item.width) + 0.25 * String(item.number ?? "").length + (item.box ? 1.5 : 0);
  return [
    Decoration.line({
      class: "md-item",
      attributes: { style: `--depth: ${depth}; --hang: ${hang}em` },
    }).range(line.from),
  ];
}

function* inlineDecorations(
  { name, from, to, node }: SyntaxNodeRef,
  state: EditorState,
): Generator<Range<Decoration>> {
  const styled = (style: string, start = from, end = to): Range<Decoration>[] => {
    const attributes: Record<string, string> = /code|address|tag/.test(style) ? { spellcheck: "false" } : {};
    return start < end ? [Decoration.mark({ class: `md-${style}`, attributes }).range(start, end)] : [];
  };
  const style = INLINE[name];
  if (style) yield* styled(style);

  // The parser takes any brackets for a link, and only one with an address is.
  const address = name === "Link" || name === "Image" ? node.getChild("URL") : null;
  if (name === "Link" && address) yield* styled("link", from, address.from);
  if (name === "URL") yield* styled(/^(Link|Image)$/.test(node.parent?.name ?? "") ? "address" : "link");
  if (name === "Image" && address) {
    yield* styled("caption");
    const id = attachmentIdIn(state.sliceDoc(address.from, address.to));
    if (id) yield Decoration.widget({ widget: new Picture(id), side: -1 }).range(from);
  }

  if (name === "TaskMarker") {
    const [done, end] = [state.sliceDoc(from, to) !== "[ ]", state.doc.lineAt(to).to];
    if (done) yield* styled("done", to + 1, end);
    const { head } = state.selection.main;
    const widget = new TaskBox(done, state.sliceDoc(to, Math.min(end, to + 120)).trim());
    // With the caret between its brackets, it is text again.
    yield* head > from && head < to ? styled("mark") : [Decoration.replace({ widget }).range(from, to)];
  }
}
