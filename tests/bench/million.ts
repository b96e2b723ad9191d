import { searchPath } from "#app/shared/paths.ts";
import { compare, ms, report } from "./measure.ts";
import { openNotebook } from "./notebooks.ts";
import { PAGES } from "./pages.ts";

/** It takes a quarter of an hour and 5 GB of disk, so it runs only when it is named. */
export async function million(bench) {
  const { corpus, queries } = bench;
  await using notebook = await openNotebook(bench, "million", [
    Array.from({ length: 1_000_000 }, (_, index) => corpus[index % corpus.length]),
  ]);
  await using server = await notebook.serve();
  for (const [name, query] of Object.entries(queries)) {
    const [page] = await compare([() => server.send(searchPath(query))], 9);
    report(`At a million notes: search, ${name}`, ms(page));
  }
  for (const name of ["List", "Save"]) {
    const [page] = await compare([(round) => server.send(...PAGES[name](notebook, round))], 150);
    report(`At a million notes: ${name.toLowerCase()}`, ms(page));
  }
}
