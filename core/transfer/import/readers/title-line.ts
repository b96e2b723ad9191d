// For apps in which a note's first line is its title.

/** The start of a list, quote, table or fence, or a link or a tag: what only works in the text. */
const MORE_THAN_WORDS = /^(?:[-+*] |[>|]|```|~~~)|\]\(|\[\[|:\/\/|(?:^|\s)#[^\s#\d]/;

/** Takes the first line that is not blank as the title. It also stays in the body if it is more than words. */
export function splitTitle(
  text: string,
  { markdown }: { markdown: boolean },
): { title: string; body: string } {
  const [line, rest] = splitFirstLine(text);
  const title = markdown ? line.replace(/^#{1,6}(?:\s+|$)/, "") : line;
  return { title, body: MORE_THAN_WORDS.test(title) ? withoutBlankStart(text) : rest };
}

export function splitFirstLine(text: string): [line: string, rest: string] {
  const trimmed = text.trimStart();
  const [line = ""] = trimmed.split("\n", 1);
  return [line.trim(), withoutBlankStart(trimmed.slice(line.length))];
}

function withoutBlankStart(text: string): string {
  return text.replace(/^\s*\n/, "");
}
