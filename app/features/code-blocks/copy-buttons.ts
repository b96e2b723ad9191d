import { copyText } from "#app/shared/browser/clipboard.ts";
import { element } from "./element.ts";

const ICON = `<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path class="sheets" d="M9 9h11v11H9zM5 15H4V4h11v1"/><path class="tick" d="M5 13l5 5 9-11"/></svg>`;
const CONFIRMATION_MS = 2_000;

/** Gives a button to each code block that has none yet. */
export function addCopyButtons(prose: Element): void {
  for (const code of prose.querySelectorAll("pre > code:first-child")) code.before(copyButton(code));
}

function copyButton(code: Element): HTMLElement {
  const button = element("button", { type: "button", title: "Copy code", innerHTML: ICON });
  const outcome = element("span", { className: "visually-hidden", ariaLive: "polite" });
  let timer: number | undefined;

  function show(copied: boolean, message: string): void {
    button.classList.toggle("copied", copied);
    outcome.textContent = message;
  }

  button.addEventListener("click", async () => {
    // The last line break is the fence's, and would run a command that is pasted into a terminal.
    const copied = await copyText(code.textContent.replace(/\n$/, ""));
    if (!copied) getSelection()?.selectAllChildren(code);
    show(copied, copied ? "Copied" : "The browser would not copy the code, so it is selected instead.");
    clearTimeout(timer);
    timer = window.setTimeout(() => show(false, ""), CONFIRMATION_MS);
  });
  return element("span", { className: "copy-code" }, button, outcome);
}
