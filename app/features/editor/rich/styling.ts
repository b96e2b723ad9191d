// Makes the source look like what it is. Only what is in view is looked at, and no character is changed.

import type { EditorState, Line, Range } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import type { SyntaxNode } from "@lezer/common";
import { itemOf } from "#app/features/editor/commands/lists.ts";
import { frontMatterLength } from "#app/features/editor/placing.ts";
import type { Span } from "#app/features/editor/surface.ts";
import { attachmentIdIn } from "#core/markdown/attachment-links.ts";
import { parseAround } from "./parsing.ts";
import { Picture, TaskBox } from "./widgets.ts";

/** The styles of the parser's nodes, as named in styles/source.css. */
const INLINE: Record<string, string> = {
  Emphasis: "em",
  StrongEmphasis: "strong",
  Strikethrough: "struck",
  Highlight: "highlight",
  InlineCode: "code",
  Maths: "code",
  Aside: "mark",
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

const TABLE_ROW = Decoration.line({ class: "md-table" });
const OWN_DIRECTION = Decoration.line({ attributes: { dir: "auto" } });

export const styling = ViewPlugin.define(
  (view) => ({
    decorations: decorate(view),
    update({ view, docChanged, viewportChanged, selectionSet }: ViewUpdate) {
      if (docChanged || viewportChanged || selectionSet) this.decorations = decorate(view);
    },
  }),
  { decorations: ({ decorations }) => decorations },
);

type Decorations = Iterable<Range<Decoration>>;

/** A node of the parser's, with its place in the text. */
interface Found extends Span {
  node: SyntaxNode;
}

function decorate(view: EditorView): DecorationSet {
  const { state, viewport } = view;
  const body = state.sliceDoc(0, 3) === "---" ? frontMatterLength(state.sliceDoc(0, 20_000)) : 0;
  const all = [...eachLine(view, viewport, OWN_DIRECTION)];
  if (body > 0)
    all.push(...eachLine(view, { from: 0, to: body }, Decoration.line({ class: "md-properties" })));
  // A long table's first row may be out of reach.
  for (const { from } of [...all])
    if (state.sliceDoc(from, from + 2) === "| ") all.push(TABLE_ROW.range(from));

  for (const { from, to } of view.visibleRanges) {
    if (to <= body) continue;
    const { tree, offset } = parseAround(view, { from, to });
    tree.iterate({
      from: from - offset,
      to: to - offset,
      enter({ node }) {
        const found = { node, from: Math.max(node.from + offset, 0), to: node.to + offset };
        if (found.to <= body) return false;
        all.push(...lineStyles(view, found), ...inlineStyles(state, found));
        return true;
      },
    });
  }
  return Decoration.set(all, true);
}

function* eachLine(
  { state: { doc }, viewport }: EditorView,
  { from, to }: Span,
  style: Decoration,
): Decorations {
  for (let at = Math.max(from, viewport.from); at <= Math.min(to, viewport.to); at = doc.lineAt(at).to + 1)
    yield style.range(doc.lineAt(at).from);
}

function lineStyles(view: EditorView, { node, from, to }: Found): Decorations {
  if (node.name === "ListItem") return hangingItem(view.state.doc.lineAt(from), node);
  const level = /Heading(\d)/.exec(node.name)?.[1];
  const block = level ? `h${level}` : BLOCKS[node.name];
  return block ? eachLine(view, { from, to }, Decoration.line(specOf(block))) : [];
}

/** Indents an item by its depth, and its wrapped lines by about the width of its marks. */
function* hangingItem(line: Line, node: SyntaxNode): Decorations {
  const item = itemOf(line.text);
  if (!item || item.indent.includes(">")) return;
  let depth = 0;
  for (let around = node.parent; around; around = around.parent) if (around.name === "ListItem") depth++;
  const hang =
    0.28 * (item.indent.length + item.width) + 0.25 * String(item.number ?? "").length + (item.box ? 1.5 : 0);
  yield Decoration.line({
    class: "md-item",
    attributes: { style: `--depth: ${depth}; --hang: ${hang}em` },
  }).range(line.from);
}

function* inlineStyles(state: EditorState, { node, from, to }: Found): Decorations {
  const { name } = node;
  const styled = (style: string | undefined, start = from, end = to): Decorations =>
    style && start < end ? [Decoration.mark(specOf(style)).range(start, end)] : [];
  yield* styled(INLINE[name]);
  if (name === "URL") yield* styled(/^(Link|Image)$/.test(node.parent?.name ?? "") ? "address" : "link");

  // The parser takes any brackets for a link, and only one with an address is.
  const address = name === "Link" || name === "Image" ? node.getChild("URL") : null;
  const start = from + (address?.from ?? 0) - node.from;
  if (address && name === "Link") yield* styled("link", from, start);
  if (address && name === "Image") {
    yield* styled("caption");
    const id = attachmentIdIn(state.sliceDoc(start, to));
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

function specOf(style: string): { class: string; attributes?: Record<string, string> } {
  const isProse = !/block|code|address|caption|tag/.test(style);
  return { class: `md-${style}`, attributes: isProse ? undefined : { spellcheck: "false" } };
}
