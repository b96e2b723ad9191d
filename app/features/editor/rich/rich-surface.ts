// CodeMirror over the textarea. This is the one entry to the folder, and is loaded on demand.

import {
  deleteCharBackwardStrict,
  history,
  historyKeymap,
  insertNewline,
  standardKeymap,
} from "@codemirror/commands";
import { openSearchPanel, search, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension, Transaction } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import type { Surface } from "#app/features/editor/surface.ts";
import { addAnchor, anchors } from "./anchors.ts";
import { editsBetween } from "./edits.ts";
import { mirror } from "./mirror.ts";
import { fenceAt, fences } from "./parsing.ts";
import { styling } from "./styling.ts";

export interface RichSurface extends Surface {
  configure(state: { readOnly: boolean; attributes: Record<string, string> }): void;
  destroy(): void;
}

/** Each handler returns whether it has dealt with the event. */
export interface Handlers {
  keydown(event: KeyboardEvent): boolean;
  paste(event: ClipboardEvent): boolean;
  changed(): void;
}

const KEYS = [
  // The usual bindings of these two also add and remove spaces.
  { key: "Enter", run: insertNewline, shift: insertNewline },
  { key: "Backspace", run: deleteCharBackwardStrict, shift: deleteCharBackwardStrict },
  ...standardKeymap,
  ...historyKeymap,
  ...searchKeymap.filter(({ key }) => /^(Mod-[fg]|F3|Escape)$/.test(key ?? "")),
];

const SEARCH_WORDS = {
  next: "Next",
  previous: "Previous",
  replace: "Replace",
  "replace all": "Replace all",
  "match case": "Case",
  regexp: "Pattern",
  "by word": "Word",
  close: "Close the search",
};

/** Takes over from a textarea, with its text, its selection and its focus. */
export function richSurface(
  field: HTMLTextAreaElement,
  parent: HTMLElement,
  handlers: Handlers,
): RichSurface {
  const settings = new Compartment();
  const { selectionStart: start, selectionEnd: end } = field;
  const selection =
    field.selectionDirection === "backward" ? { anchor: end, head: start } : { anchor: start, head: end };
  const view = new EditorView({
    parent,
    doc: field.value,
    selection,
    scrollTo: end > 0 ? EditorView.scrollIntoView(selection.head, { y: "center" }) : undefined,
    extensions: [extensionsFor(field, handlers), settings.of([])],
  });
  if (document.activeElement === field) view.focus();
  // The search panel reads its fields only after a key, and would miss what the mouse pastes there.
  view.dom.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLInputElement && target.type === "text")
      target.dispatchEvent(new Event("change"));
  });

  return {
    element: view.contentDOM,
    text: () => view.state.doc.toString(),
    selection: () => view.state.selection.main,
    passage(reach) {
      const {
        doc,
        selection: { main },
      } = view.state;
      const offset = doc.lineAt(Math.max(main.from - reach, 0)).from;
      const text = doc.sliceString(offset, doc.lineAt(Math.min(main.to + reach, doc.length)).to);
      return { offset, text, from: main.from - offset, to: main.to - offset };
    },
    isInCodeBlock: () => fenceAt(view, view.state.selection.main.head) !== "",
    apply({ select, ...edit }) {
      if (view.state.readOnly) return;
      const changes = view.state.changes(edit);
      const selection = select
        ? { anchor: select.from, head: select.to }
        : view.state.selection.map(changes, 1);
      view.dispatch({ changes, selection, scrollIntoView: select !== undefined, userEvent: "input" });
    },
    load(text) {
      view.dispatch({
        changes: editsBetween(view.state.doc.toString(), text),
        annotations: [Transaction.addToHistory.of(false), Transaction.remote.of(true)],
      });
    },
    anchor: (position) => addAnchor(view, position),
    positionAt: (point) => view.posAtCoords(point, false),
    caretBox: () => view.coordsAtPos(view.state.selection.main.head) ?? undefined,
    focus: () => view.focus(),
    find: () => openSearchPanel(view),
    configure({ readOnly, attributes }) {
      const next = [EditorState.readOnly.of(readOnly), EditorView.contentAttributes.of(attributes)];
      view.dispatch({ effects: settings.reconfigure(next) });
    },
    destroy: () => view.destroy(),
  };
}

function extensionsFor(field: HTMLTextAreaElement, { keydown, paste, changed }: Handlers): Extension {
  return [
    EditorView.cspNonce.of(document.querySelector<HTMLElement>("script[nonce]")?.nonce ?? ""),
    EditorView.domEventHandlers({ keydown, paste, beforeinput: typeOverSelection }),
    EditorView.updateListener.of(({ transactions }) => {
      if (transactions.some((change) => change.docChanged && !change.annotation(Transaction.remote)))
        changed();
    }),
    EditorView.contentAttributes.of({
      spellcheck: "true",
      autocorrect: "on",
      autocapitalize: "sentences",
      tabindex: "0",
    }),
    EditorView.lineWrapping,
    EditorView.perLineTextDirection.of(true),
    EditorView.scrollMargins.of(() => ({ bottom: 24 })),
    keymap.of(KEYS),
    placeholder(field.placeholder),
    history(),
    search({ top: true, literal: true }),
    EditorState.phrases.of(SEARCH_WORDS),
    mirror(field),
    fences,
    styling,
    anchors,
  ];
}

/** Left to itself, Chromium keeps the look of the replaced text with inline styles, which the page's policy refuses. */
function typeOverSelection(event: InputEvent, view: EditorView): boolean {
  const selection = document.getSelection();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined;
  if (
    event.inputType !== "insertText" ||
    !event.cancelable ||
    !range ||
    range.collapsed ||
    view.state.readOnly
  )
    return false;
  // The selection may reach past what is rendered, or be newer in the page than in the editor.
  const { main } = view.state.selection;
  const [start, end] = [
    view.posAtDOM(range.startContainer, range.startOffset),
    view.posAtDOM(range.endContainer, range.endOffset),
  ];
  const { from, to } = main.from <= start && main.to >= end ? main : { from: start, to: end };
  const insert = view.state.toText(event.data ?? "");
  view.dispatch({
    changes: { from, to, insert },
    selection: { anchor: from + insert.length },
    scrollIntoView: true,
    userEvent: "input.type",
  });
  return true;
}
