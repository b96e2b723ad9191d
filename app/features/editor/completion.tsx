import { type ReactNode, type RefObject, useEffect, useRef, useState } from "react";
import { useDebounced } from "#app/shared/browser/debounced.ts";
import { getJson } from "#app/shared/browser/get-json.ts";
import { escapeTarget } from "#core/markdown/wiki-links.ts";
import { caretAt, isInCode, run, type Surface } from "./surface.ts";

interface Question {
  kind: "tag" | "title" | "heading";
  typed: string;
  /** Of the note whose headings are wanted. */
  title: string;
}

interface Offer extends Question {
  choices: string[];
  /** The one that was moved to. */
  active?: number;
  place: { left: number; top: number; translate?: string };
}

export interface Completion {
  changed(): void;
  close(): void;
  /** Returns whether it has used the key. */
  onKeyDown(event: KeyboardEvent): boolean;
  list: ReactNode;
}

/** Room for the list of choices, in pixels. */
const ROOM = { width: 264, height: 230 };

/** Offers tags after `#`, titles after `[[`, and headings after `[[Title#`. */
export function useCompletion(surface: RefObject<Surface | undefined>): Completion {
  const [offer, setOffer] = useState<Offer>();
  const turn = useRef(0);

  const ask = useDebounced(async () => {
    const [field, asked] = [surface.current, turn.current];
    const question = field && questionAt(field);
    if (!question || isInCode(field)) return;
    const choices = (await getJson<string[]>("/suggestions", { ...question })) ?? [];
    const caret =
      choices.length > 0 &&
      asked === turn.current &&
      document.activeElement === field.element &&
      field.caretBox();
    if (caret) setOffer({ ...question, choices, place: placeBeside(caret) });
  }, 80);

  function close(): void {
    turn.current++;
    ask.cancel();
    setOffer(undefined);
  }

  function accept({ kind, typed }: Question, choice: string): void {
    if (!surface.current) return;
    run(surface.current, ({ text, from, to }) => {
      const ending = kind === "tag" ? " " : "]]";
      const [start, insert] = [
        from - typed.length,
        (kind === "tag" ? choice : escapeTarget(choice)) + ending,
      ];
      const end = text.startsWith(ending, to) ? to + ending.length : to;
      return { from: start, to: end, insert, select: caretAt(start + insert.length) };
    });
  }

  function onKeyDown({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
    if (key === "Shift") return false;
    if (!offer || shiftKey || ctrlKey || metaKey) {
      close();
      return false;
    }
    const { choices, active } = offer;
    if (key === "ArrowDown" || key === "ArrowUp") {
      const next = key === "ArrowDown" ? (active ?? -1) + 1 : (active ?? 0) - 1 + choices.length;
      setOffer({ ...offer, active: next % choices.length });
      return true;
    }
    close();
    // Enter is a new line unless a choice was moved to: nobody looks at a list that they did not ask for.
    const choice = choices[key === "Tab" ? (active ?? 0) : key === "Enter" ? (active ?? -1) : -1];
    if (choice !== undefined) accept(offer, choice);
    return choice !== undefined || key === "Escape";
  }

  useEffect(() => {
    const element = surface.current?.element;
    if (!offer || !element) return;
    element.setAttribute("aria-controls", "choices");
    if (offer.active !== undefined) element.setAttribute("aria-activedescendant", `choice-${offer.active}`);
    return () => {
      for (const name of ["aria-controls", "aria-activedescendant"]) element.removeAttribute(name);
    };
  }, [offer, surface]);

  return {
    close,
    onKeyDown,
    changed() {
      close();
      ask.schedule();
    },
    list: (
      <>
        <span className="visually-hidden" aria-live="polite">
          {offer && `Tab completes to ${offer.choices[0]}. The arrow keys lead to other suggestions.`}
        </span>
        {offer && <Choices offer={offer} onChoose={(choice) => accept(offer, choice)} />}
      </>
    ),
  };
}

function Choices({ offer, onChoose }: { offer: Offer; onChoose(choice: string): void }): ReactNode {
  return (
    <div id="choices" className="choices" role="listbox" aria-label="Suggestions" style={offer.place}>
      {offer.choices.map((choice, index) => (
        <div
          key={choice}
          id={`choice-${index}`}
          role="option"
          tabIndex={-1}
          aria-selected={index === offer.active}
          data-key={index === (offer.active ?? 0) ? "Tab" : undefined}
          dir="auto"
          onMouseDown={(event) => {
            event.preventDefault();
            onChoose(choice);
          }}
        >
          {offer.kind === "tag" ? `#${choice}` : choice}
        </div>
      ))}
    </div>
  );
}

function questionAt(surface: Surface): Question | undefined {
  const { text, from, to } = surface.passage(0);
  if (from !== to) return undefined;
  const line = text.slice(Math.max(from - 300, 0), from);
  const [, title, heading] = /\[\[((?:[^[\]|#]|\[[^[\]|#]*(?:\]|$))*)(?:#([^[\]|]*))?$/.exec(line) ?? [];
  if (title && heading !== undefined) return { kind: "heading", typed: heading, title };
  if (title !== undefined && heading === undefined) return { kind: "title", typed: title, title: "" };
  // A lone # at the start of a line is more likely to be a heading, and digits alone are no tag.
  const tag = /(?:^#(?=[^\s#])|[\s(]#)(?!\d+$)([^\s#.,;:!?)]*)$/.exec(line)?.[1];
  return tag === undefined ? undefined : { kind: "tag", typed: tag, title: "" };
}

function placeBeside({ left, top, bottom }: { left: number; top: number; bottom: number }): Offer["place"] {
  const place = { left: Math.max(8, Math.min(left, window.innerWidth - ROOM.width)) };
  const fitsBelow = bottom + ROOM.height < (window.visualViewport?.height ?? window.innerHeight);
  return fitsBelow ? { ...place, top: bottom + 4 } : { ...place, top: top - 4, translate: "0 -100%" };
}
