import { isPlausibleTime } from "#core/days.ts";
import { cleanFolder, joinPath, stepsOf } from "#core/folders/paths.ts";
import { LIMITS } from "#core/limits.ts";
import { attachmentMarkdown } from "#core/markdown/attachment-links.ts";
import { attachmentsIn } from "#core/markdown/outline.ts";
import { parse } from "#core/markdown/parse.ts";
import { withParagraph, withTags } from "#core/markdown/retag.ts";
import { toTag } from "#core/markdown/tag-names.ts";
import { checkText, folderFault } from "#core/notes/schemas.ts";
import { Refusal } from "#core/refusal.ts";
import { cleanLine, cleanText, countCharacters, shorten } from "#core/text.ts";
import { type FormerReading, type IncomingNote, Unreadable } from "./reader.ts";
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
  const folder = folderWithinLimits(incoming.folder ?? "", remarks);
  return {
    ...incoming,
    title,
    content,
    folder,
    createdAt,
    updatedAt,
    fileTime,
    remarks,
    formerly: formerOf(incoming),
  };
}

/** As it was stored. A text that the rules refuse never was. */
function formerOf({ formerly, source, attachments }: IncomingNote): FormerReading | undefined {
  if (!formerly) return undefined;
  try {
    const { title, content, createdAt } = prepare({ source, attachments, ...formerly });
    return { title, content, createdAt };
  } catch (error) {
    if (error instanceof Unreadable || error instanceof Refusal) return undefined;
    throw error;
  }
}

function folderWithinLimits(path: string, remarks: string[]): string {
  const folder = cleanFolder(path);
  const fault = folderFault(folder);
  if (!fault) return folder;
  const shallow = joinPath(...stepsOf(folder).slice(0, LIMITS.folderDepth));
  const short = cleanFolder([...shallow].slice(0, LIMITS.folder).join(""));
  remarks.push(`${fault} The end of its path was cut off, so it is in “${short}”.`);
  return short;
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
