// What the makers of static sites, such as Hugo and Jekyll, do their own way.
import { posix } from "node:path";
import { parse as parseToml } from "smol-toml";
import { stringify } from "yaml";
import type { Entry } from "../../bundle.ts";
import { stemOf, type Vault } from "./vault.ts";

const TOML = /^\+\+\+[ \t]*\n(.*?\n)\+\+\+[ \t]*(?:\n|$)/s;
const JSON_OBJECT = /^\{\s*\n\s*".*?\n\}[ \t]*(?:\n|$)/s;
const DATED_NAME = /^\d{4}-\d\d-\d\d(?=-.)/;

/** Respells front matter in TOML or JSON as YAML. */
export function withYamlFrontMatter(text: string, remarks: string[]): string {
  const [block, toml] = TOML.exec(text) ?? JSON_OBJECT.exec(text) ?? [];
  if (!block) return text;
  try {
    // By way of JSON, which writes TOML's dates as they were given: with a zone or without.
    const data = JSON.parse(toml ? JSON.stringify(parseToml(toml)) : block);
    if (!toml && !data.title) return text;
    if (toml && /^\s*#/m.test(toml)) remarks.push("The comments in its TOML front matter were left out.");
    // Zola keeps tags and categories a level down.
    const { taxonomies, ...fields } = data;
    const flat = { ...fields, ...taxonomies };
    const yaml = Object.keys(flat).length > 0 ? stringify(flat, { lineWidth: 0 }) : "";
    return `---\n${yaml}---\n${text.slice(block.length)}`;
  } catch {
    if (toml) remarks.push("Its front matter is not valid TOML, and was kept as text.");
    return text;
  }
}

/** The day in a Jekyll post's name: `2019-06-01-first-post.md`, with front matter. */
export function dayOfPost(entry: Entry, text: string): string | undefined {
  return text.startsWith("---\n") ? DATED_NAME.exec(stemOf(entry))?.[0] : undefined;
}

/** A page that is a folder, as `bread/index.md` with its pictures, has that folder's name. */
export function nameOfPage(vault: Vault, entry: Entry): string {
  const [stem, folder] = [stemOf(entry), posix.basename(posix.dirname(entry.path))];
  const isBundle =
    folder !== "." && (stem === "_index" || (stem === "index" && vault.isOnlyNoteInFolder(entry)));
  return isBundle ? folder.normalize("NFC") : stem;
}
