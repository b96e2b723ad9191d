import { outlineOf } from "#core/notes/analysis.ts";

/** An address for each wiki link in a text. */
export function everyLink(content) {
  const targets = outlineOf({ title: "", content }).links.keys();
  return new Map(
    targets.map((target) => [
      target,
      { url: `/${encodeURIComponent(target.toWellFormed())}`, missing: false },
    ]),
  );
}
