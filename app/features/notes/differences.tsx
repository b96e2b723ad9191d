import type { ReactNode } from "react";
import type { Passage } from "#core/history/differences.ts";
import { Marks } from "./marks.tsx";

const ELEMENTS = { same: "p", skipped: "p", removed: "del", added: "ins" } as const;

export function Differences({ passages }: { passages: Passage[] }): ReactNode {
  return (
    <div className="differences">
      {passages.map(({ kind, text }, index) => {
        const Element = ELEMENTS[kind];
        return (
          <Element key={index} className={kind} dir="auto">
            <Marks text={text} />
          </Element>
        );
      })}
    </div>
  );
}
