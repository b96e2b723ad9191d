import { stringify } from "yaml";
import { frontMatterOf } from "#core/markdown/front-matter.ts";

/** What a note has no other place for. Empty values are left out. */
export type Fields = Record<string, string | string[] | undefined>;

/** Writes fields into a text's front matter. */
export function withFields(content: string, fields: Fields): string {
  const filled = Object.entries(fields).filter(([, value]) => value?.length);
  if (filled.length === 0) return content;
  const yaml = stringify(Object.fromEntries(filled), { lineWidth: 0, schema: "failsafe" });
  // Only the first block counts as front matter, so one that the text already has is added to.
  const merged = frontMatterOf(content) && content.replace("\n", () => `\n${yaml}`);
  if (merged && frontMatterOf(merged)) return merged;
  return `---\n${yaml}---\n${content && `\n${content}`}`;
}
