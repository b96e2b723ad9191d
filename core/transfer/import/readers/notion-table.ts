import { escapeInline } from "../respell.ts";
import { parseCsv } from "./csv.ts";
import type { NoteBuilder } from "./note-builder.ts";
import { type NotionExport, type Part, pageOfRow } from "./notion-export.ts";

/** A database as a Markdown table, in which each row's name links to its page. */
export async function tableOf(database: Part, notion: NotionExport, builder: NoteBuilder): Promise<string> {
  const rows = parseCsv(await builder.read(database.entry));
  const width = rows.reduce((widest, row) => Math.max(widest, row.findLastIndex(Boolean) + 1), 0);
  const lines = rows.map((row, number) => {
    const cells = Array.from({ length: width }, (_, column) => {
      const value = row[column]?.trim() ?? "";
      const id = number > 0 && column === 0 && pageOfRow(notion, database, value);
      return id
        ? builder.linkToNote(`notion ${id}`, value)
        : value.split("\n").map(escapeInline).join("<br>");
    });
    return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  });
  return lines.length > 0 ? lines.toSpliced(1, 0, `|${" --- |".repeat(width)}`).join("\n") : "";
}
