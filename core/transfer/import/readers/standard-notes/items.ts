// The items of a Standard Notes backup.
import { z } from "zod";

const text = z.string().catch("");
const flag = z.boolean().catch(false);
const appData = z.object({ pinned: flag, archived: flag, client_updated_at: text });
const reference = z.object({ uuid: text, reference_type: text });

const contentShape = z.object({
  title: text,
  /** Of a file. */
  name: text,
  text,
  noteType: text,
  editorIdentifier: text,
  trashed: flag,
  starred: flag,
  protected: flag,
  pinned: flag,
  archived: flag,
  references: z.array(reference).catch([]),
  appData: z.object({ "org.standardnotes.sn": appData }).optional().catch(undefined),
});

export const backupShape = z.object({
  items: z.array(
    z.object({
      uuid: text,
      content_type: text,
      created_at: text,
      updated_at: text,
      deleted: flag,
      /** A string where it is encrypted. */
      content: z.string().or(contentShape).optional().catch(undefined),
    }),
  ),
});

export type Content = z.infer<typeof contentShape>;
export type Item = Omit<z.infer<typeof backupShape>["items"][number], "content"> & { content: Content };

const DEEPEST_TAG = 20;

/** By a note's uuid, its tags as `parent/child`. */
export function tagsByNote(items: Map<string, Item>): Map<string, string[]> {
  const tags = items.values().filter(({ content_type }) => content_type === "Tag");
  const uses = tags.flatMap((tag) => {
    const path = pathOf(tag, items);
    return tag.content.references.map(({ uuid }) => ({ uuid, path }));
  });
  const byNote = Map.groupBy(uses, ({ uuid }) => uuid);
  return new Map(byNote.entries().map(([uuid, own]) => [uuid, own.map(({ path }) => path).sort()]));
}

function pathOf(tag: Item, items: Map<string, Item>): string {
  const line: Item[] = [];
  for (let step: Item | undefined = tag; step && !line.includes(step) && line.length < DEEPEST_TAG; ) {
    line.unshift(step);
    step = items.get(parentOf(step));
  }
  return line.map(({ content }) => content.title).join("/");
}

function parentOf({ content }: Item): string {
  return content.references.find(({ reference_type }) => reference_type === "TagToParentTag")?.uuid ?? "";
}
