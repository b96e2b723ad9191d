import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { isTagName, normaliseTag, TAG_NAME } from "./tag-names.ts";

/** A tag, or a word that holds an address, which is matched only so that its `#` is passed over. */
const TAG_OR_ADDRESS = new RegExp(
  String.raw`(?:://|\bwww\.|[a-z\d]\.[a-z]{2,24}/)\S*|(?<=^|[\s\p{P}\p{Sm}$^${"`"}])#(${TAG_NAME})`,
  "giu",
);

/** Splits `#tag` tokens out of the text that is left once code, links and escapes have been parsed. */
export function tags(md: MarkdownIt): void {
  md.core.ruler.before("text_join", "tags", (state) => {
    for (const block of state.tokens) {
      if (block.children && block.content.includes("#")) block.children = splitTags(state, block.children);
    }
  });
}

function splitTags(state: StateCore, tokens: Token[]): Token[] {
  let linkDepth = 0;
  return tokens.flatMap((token) => {
    if (token.tag === "a") linkDepth += token.nesting;
    return token.type === "text" && linkDepth === 0 ? [...splitText(state, token.content)] : token;
  });
}

function* splitText(state: StateCore, text: string): Generator<Token> {
  const token = (type: string, content: string, info = ""): Token =>
    Object.assign(new state.Token(type, "", 0), { content, info });

  let done = 0;
  for (const match of text.matchAll(TAG_OR_ADDRESS)) {
    const name = match[1]?.replace(/(?<!\/)\/+$/, "");
    if (!name || !isTagName(name)) continue;
    if (match.index > done) yield token("text", text.slice(done, match.index));
    yield token("tag", `#${name}`, normaliseTag(name));
    done = match.index + 1 + name.length;
  }
  if (done < text.length) yield token("text", text.slice(done));
}
