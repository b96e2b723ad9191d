import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Anchor } from "#app/features/editor/surface.ts";
import { Slot } from "./widgets.ts";

/** Without a position, the slot is taken away. */
const place = StateEffect.define<{ slot: Slot; position?: number }>();

export const anchors = StateField.define<Map<Slot, number>>({
  create: () => new Map(),
  update(before, { changes, effects, docChanged }) {
    if (!docChanged && effects.length === 0) return before;
    // What is typed at an anchor comes after it, and deleting the text around one does not remove it.
    const after = new Map(Array.from(before, ([slot, position]) => [slot, changes.mapPos(position, -1)]));
    for (const effect of effects) {
      if (!effect.is(place)) continue;
      const { slot, position } = effect.value;
      if (position === undefined) after.delete(slot);
      else after.set(slot, position);
    }
    return after;
  },
  provide: (field) => EditorView.decorations.from(field, toDecorations),
});

export function addAnchor(view: EditorView, position: number): Anchor {
  const slot = new Slot();
  view.dispatch({ effects: place.of({ slot, position }) });
  return {
    element: slot.element,
    position: () => view.state.field(anchors).get(slot) ?? view.state.doc.length,
    remove: () => view.dispatch({ effects: place.of({ slot }) }),
  };
}

function toDecorations(slots: Map<Slot, number>): DecorationSet {
  return Decoration.set(
    Array.from(slots, ([widget, at]) => Decoration.widget({ widget, side: -1 }).range(at)),
    true,
  );
}
