import type { Extension } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { LONG_TEXT } from "#app/features/editor/surface.ts";

/** Keeps the text in the textarea, which is what the form sends. A long one is copied only when it is wanted. */
export function mirror(field: HTMLTextAreaElement): Extension {
  return ViewPlugin.define((view) => {
    let timer: number | undefined;
    function copy(): void {
      window.clearTimeout(timer);
      timer = undefined;
      field.value = view.state.doc.toString();
    }
    const catchUp = (): void => void (timer !== undefined && copy());

    const ended = new AbortController();
    const options = { signal: ended.signal };
    view.contentDOM.addEventListener("blur", catchUp, options);
    field.form?.addEventListener(
      "formdata",
      ({ formData }) => {
        catchUp();
        formData.set(field.name, field.value);
      },
      options,
    );
    return {
      update({ docChanged, state }) {
        if (!docChanged) return;
        window.clearTimeout(timer);
        if (state.doc.length < LONG_TEXT) copy();
        else timer = window.setTimeout(copy, 500);
      },
      destroy() {
        catchUp();
        ended.abort();
      },
    };
  });
}
