import { searchPath } from "#app/shared/paths.ts";
import { searchNotes } from "#core/search/search.ts";
import { compare, load, median, ms, report, time, times } from "./measure.ts";

const FIRST_PAGE = { page: 1, limit: 20 };

/** The baseline: notes held in an array, lower-cased and filtered for each query. */
function scan(notes, query) {
  const terms = query.startsWith('"') ? [query.slice(1, -1)] : query.split(" ");
  return notes.filter((note) => {
    const [title, content] = [note.title.toLowerCase(), note.content.toLowerCase()];
    return terms.every((term) => title.includes(term) || content.includes(term));
  });
}

export async function search({ large, largeNotes, queries }) {
  // Real copies, or the baseline would read one string ten times from the processor's cache.
  const notes = largeNotes.map((note) => structuredClone(note));
  await using server = await large.serve();
  // A server that has run for a while has compiled its hot code.
  await load(2, 10, (_, turn) => server.send(searchPath(Object.values(queries)[turn % 10])));
  const [speedUps, pageSpeedUps] = [[], []];
  for (const [name, query] of Object.entries(queries)) {
    const run = () => searchNotes(large.db, large.user, query, FIRST_PAGE, "best");
    const turns = [];
    for (let turn = 0; turn < 5; turn++) {
      turns.push([
        await time(() => scan(notes, query)),
        ...(await compare([run, () => server.send(searchPath(query))], 5)),
      ]);
    }
    const [baseline, indexed, page] = [0, 1, 2].map((column) => median(turns.map((row) => row[column])));
    speedUps.push(baseline / indexed);
    pageSpeedUps.push(baseline / page);
    report(
      `Search, ${name} (\`${query}\`, ${(await run()).total} notes)`,
      `${ms(indexed)}, as a page ${ms(page)}; baseline ${ms(baseline)}`,
    );
  }
  const [pageMedian, pageWorst] = large.db.engine.name === "sqlite" ? [10, 3] : [5, 1];
  for (const [name, figure, target] of [
    ["Search against the baseline, median", median(speedUps), 20],
    ["Search against the baseline, worst", Math.min(...speedUps), 3],
    ["The same as a page, median", median(pageSpeedUps), pageMedian],
    ["The same as a page, worst", Math.min(...pageSpeedUps), pageWorst],
  ])
    report(name, times(figure), `${target}×`, figure >= target);
}

export async function neighbour({ large, alone, queries }) {
  const ratios = [];
  for (const query of Object.values(queries)) {
    const run = (db, user) => () => searchNotes(db, user, query, FIRST_PAGE);
    const [beside, byItself] = await compare([run(large.db, large.users[1]), run(alone.db, alone.user)], 45);
    ratios.push(beside / byItself);
  }
  const worst = Math.max(...ratios);
  report(
    "A small account's search, beside the large one against alone",
    `median ${times(median(ratios))}, worst ${times(worst)}`,
    "2×",
    worst <= 2,
  );
}
