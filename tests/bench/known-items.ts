import { readFileSync } from "node:fs";
import { searchRespelling } from "#core/search/search.ts";
import { seeded } from "./corpus.ts";
import { report } from "./measure.ts";

const TARGETS = { title: 98, words: 85, typo: 90 };

/** How often the one note that is wanted comes first, for a title, or in the first five. */
export async function ranking({ small, corpus, knownItems }) {
  const kinds = { ...(knownItems && JSON.parse(readFileSync(knownItems, "utf8"))), ...fromAnywhere(corpus) };
  for (const [kind, cases] of Object.entries(kinds).filter(([, cases]) => Array.isArray(cases))) {
    const limit = kind === "title" ? 1 : 5;
    let found = 0;
    for (const [query, title] of cases) {
      const { items } = await searchRespelling(small.db, small.user, query, { page: 1, limit }, "best");
      if (items.some(({ label }) => label === title)) found++;
    }
    const target = TARGETS[kind];
    const name = `Known items, ${kind}: ${limit === 1 ? "first" : "in the first five"}`;
    report(name, `${found} of ${cases.length}`, target && String(target), target && found >= target);
  }
}

/** Queries that owe nothing to how a note begins: neighbouring words from any place in it. */
function fromAnywhere(corpus) {
  const random = seeded(7);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const slip = (word) => word.slice(0, 2) + word[3] + word[2] + word.slice(4);
  const cases = (count, change) =>
    Array.from({ length: 200 }, () => pick(corpus))
      .flatMap(({ title, content }) => {
        const line = pick(
          content
            .split("\n")
            .filter((line) => line.match(/\p{L}{5,}/gu)?.length >= count && !/[`<#]|\]\(/.test(line)),
        );
        const words = line?.toLowerCase().match(/\p{L}{5,}/gu) ?? [];
        const start = Math.floor(random() * (words.length - count + 1));
        return line
          ? [
              [
                words
                  .slice(start, start + count)
                  .map(change)
                  .join(" "),
                title,
              ],
            ]
          : [];
      })
      .slice(0, 100);
  return {
    "two words from anywhere": cases(2, (word) => word),
    "three from anywhere, one with a slip": cases(3, (word, index) => (index === 1 ? slip(word) : word)),
  };
}
