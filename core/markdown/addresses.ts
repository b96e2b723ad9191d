// Where a bare web address ends.
import markdownIt, { type MarkdownIt } from "markdown-it";

const LONGEST = 10_000;

/** Chinese and Japanese put no space after their punctuation. */
const END = /[\s<、。〈-】！（），：；？“”]|~~|\*\*/;
const TRAILING = ".,:;!?*_~";

export function addresses(md: MarkdownIt): void {
  // Its own rule for `http:`, which is replaced below, knows hosts and paired brackets.
  const { linkify: original } = markdownIt("zero");

  function lengthAt(text: string, position: number, lead: string): number {
    const [word = ""] = text.slice(position, position + LONGEST).split(END, 1);
    let length = Math.max(original.testSchemaAt(lead + word, "http:", 0) - lead.length, 0);
    while (length > 0 && TRAILING.includes(word.charAt(length - 1))) length--;
    return length;
  }

  for (const scheme of ["http:", "https:"])
    md.linkify.add(scheme, { validate: (text, position) => lengthAt(text, position, "") });

  // GitHub links `www.` addresses, but not every `name.md`.
  md.linkify.add("www.", {
    validate: (text, position) =>
      /^[\w-]+\.[\w-]/.test(text.slice(position, position + 70)) ? lengthAt(text, position, "//www.") : 0,
    normalize(match) {
      match.url = `https://${match.url}`;
    },
  });
}
