import { isPlausibleTime } from "#core/days.ts";
import { LIMITS } from "#core/limits.ts";
import { attachmentMarkdown } from "#core/markdown/attachment-links.ts";
import { attachmentsIn } from "#core/markdown/outline.ts";
import { parse } from "#core/markdown/parse.ts";
import { withParagraph, withTags } from "#core/markdown/retag.ts";
import { toTag } from "#core/markdown/tag-names.ts";
import { checkText } from "#core/notes/schemas.ts";
import { cleanLine, cleanText, countCharacters, shorten } from "#core/text.ts";
import { type IncomingNote, Unreadable } from "./reader.ts";
import { plainToMarkdown } from "./respell.ts";

/** Brings a note within Foolscap's rules, the same way for every format, and says what that took. */
export function prepare(incoming: IncomingNote): IncomingNote {
  const remarks = [...(incoming.remarks ?? [])];
  let [title, content] = [cleanLine(incoming.title), cleanText(incoming.content)];

  if (countCharacters(title) > LIMITS.title) {
    content = `${plainToMarkdown(title)}\n\n${content}`;
    title = shorten(title, 100);
    remarks.push(`The title is over ${LIMITS.title} characters, so the whole of it begins the text.`);
  }
  if (!incoming.id) content = withTags(withUnplacedFiles(content, incoming), tagsOf(incoming, remarks));
  if (!title.trim() && !content.trim()) throw new Unreadable("The note is empty.");
  checkText({ title, content });

  const [createdAt, updatedAt] = [incoming.createdAt, incoming.updatedAt].map((time) => {
    if (time === undefined || isPlausibleTime(time)) return time && Math.round(time);
    remarks.push("One of its dates is not a possible one, and was not used.");
    return undefined;
  });
  const fileTime = isPlausibleTime(incoming.fileTime ?? Number.NaN) ? incoming.fileTime : undefined;
  return { ...incoming, title, content, createdAt, updatedAt, fileTime, remarks };
}

function withUnplacedFiles(content: string, { attachments = [] }: IncomingNote): string {
  if (attachments.length === 0) return content;
  const placed = new Set(attachmentsIn(parse(content, { keepsComments: true })));
  const links = new Set(attachments.filter(({ id }) => !placed.has(id)).map(attachmentMarkdown));
  return links.size > 0 ? withParagraph(content, [...links].join("\n")) : content;
}

function tagsOf({ tags = [] }: IncomingNote, remarks: string[]): string[] {
  return tags.flatMap((name) => {
    const tag = toTag(cleanLine(name));
    if (!tag && name.trim())
      remarks.push(`The tag “${name}” has no letter, digit or emoji, and was left out.`);
    return tag ?? [];
  });
}
