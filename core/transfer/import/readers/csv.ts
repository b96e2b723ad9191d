// Ours, since csv-parse gives up on a whole file at one unclosed quote, which here is only a character of its cell.

/** Rows of cells. A spreadsheet may have saved the file with semicolons or tabs, so the first row decides. */
export function parseCsv(file: string): string[][] {
  const text = file.replace(/^sep=.\n/, "");
  const [header = ""] = text.trimStart().split("\n", 1);
  const separator = [",", ";", "\t"].find((mark) => header.replace(/"[^"]*"/g, "").includes(mark)) ?? ",";
  const cell = new RegExp(`(?:"([^"]*(?:""[^"]*)*)"|([^${separator}\\n]*))(${separator}|\\n|$)`, "g");

  const rows: string[][] = [[]];
  for (const [, quoted, bare = "", end] of text.matchAll(cell)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? bare);
    if (!end) break;
    if (end === "\n") rows.push([]);
  }
  return rows.filter((row) => row.some((value) => value.trim()));
}
