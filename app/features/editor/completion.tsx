import { type ComponentProps, type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import { useDebounced } from "#app/shared/browser/debounced.ts";
import { caretPosition } from "./caret.ts";
import { lineBeforeCaret, typeInto } from "./typing.ts";

interface Offer {
  field: HTMLTextAreaElement;
  kind: "tag" | "title";
  typed: string;
  choices: string[];
}

interface Completion {
  /** For the textarea. */
  handlers: Pick<
    ComponentProps<"textarea">,
    "onInput" | "onBlur" | "onClick" | "aria-activedescendant" | "aria-controls"
  >;
  onKeyDown(event: KeyboardEvent): void;
  list: ReactNode;
}

/** Offers tags after `#` and titles after `[[`. */
export function useCompletion(): Completion {
  const field = useRef<HTMLTextAreaElement>(null);
  const [offer, setOffer] = useState<Offer>();
  const [active, setActive] = useState(0);
  const close = (): void => setOffer(undefined);

  const ask = useDebounced(async () => {
    const asked = field.current && questionAt(field.current);
    if (!asked) return;
    const choices = await fetchChoices(asked);
    const stillStands =
      document.activeElement === asked.field && questionAt(asked.field)?.typed === asked.typed;
    if (!stillStands) return;
    setActive(0);
    setOffer(choices.length > 0 ? { ...asked, choices } : undefined);
  }, 80);

  function accept({ field, kind }: Offer, choice: string): void {
    const start = field.selectionStart - (questionAt(field)?.typed.length ?? 0);
    if (kind === "title" && field.value.startsWith("]]", field.selectionEnd)) field.selectionEnd += 2;
    typeInto(field, kind === "tag" ? `${choice} ` : `${choice}]]`, start);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!offer || event.nativeEvent.isComposing || event.ctrlKey || event.metaKey) return;
    const choice = offer.choices[active] ?? "";
    const step = { ArrowDown: 1, ArrowUp: offer.choices.length - 1 }[event.key];
    // A tag that is already typed in full needs no accepting, so Enter stays Enter.
    const accepts =
      event.key === "Tab" || (event.key === "Enter" && (offer.kind === "title" || choice !== offer.typed));

    if (step !== undefined) setActive((active + step) % offer.choices.length);
    else close();
    if (accepts) accept(offer, choice);
    if (step !== undefined || accepts) event.preventDefault();
  }

  return {
    onKeyDown,
    handlers: {
      "aria-controls": offer && "choices",
      "aria-activedescendant": offer && `choice-${active}`,
      onBlur: close,
      onClick: close,
      onInput({ currentTarget }) {
        field.current = currentTarget;
        close();
        ask.schedule();
      },
    },
    list: offer && (
      <div
        id="choices"
        className="choices"
        role="listbox"
        aria-label="Suggestions"
        style={caretPosition(offer.field)}
      >
        {offer.choices.map((choice, index) => (
          <div
            key={choice}
            id={`choice-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            dir="auto"
            onMouseDown={(event) => {
              event.preventDefault();
              accept(offer, choice);
            }}
          >
            {offer.kind === "tag" ? `#${choice}` : choice}
          </div>
        ))}
      </div>
    ),
  };
}

function questionAt(field: HTMLTextAreaElement): Omit<Offer, "choices"> | undefined {
  const line = lineBeforeCaret(field).slice(-100);
  const title = /\[\[([^[\]|#]*)$/.exec(line)?.[1];
  if (title !== undefined) return { field, kind: "title", typed: title };
  // A lone # at the start of a line is more likely to be a heading.
  const tag = /(?:^#(?=[^\s#])|[\s(]#)([^\s#.,;:!?)]*)$/.exec(line)?.[1];
  return tag === undefined ? undefined : { field, kind: "tag", typed: tag };
}

async function fetchChoices({ kind, typed }: Omit<Offer, "choices">): Promise<string[]> {
  try {
    const query = new URLSearchParams({ kind, typed });
    const response = await fetch(`/suggestions?${query}`, { headers: { Accept: "application/json" } });
    return response.ok ? await response.json() : [];
  } catch {
    return [];
  }
}
