import { LIMITS } from "#core/limits.ts";
import { firstCharacters } from "#core/text.ts";

const LETTER = String.raw`\p{L}\p{N}\p{Extended_Pictographic}\p{Regional_Indicator}`;
/** What follows a letter as part of it: accents, skin tones, joiners and the tag characters of flags. */
const JOINER = String.raw`\p{M}\p{Emoji_Modifier}\u200C\u200D\u{E0020}-\u{E007F}`;

/** The source of a pattern (for the `u` flag) that matches what may follow a tag's `#`. */
export const TAG_NAME = `[${LETTER}_-][${LETTER}${JOINER}_/-]*`;

const WHOLE_NAME = new RegExp(`^${TAG_NAME}$`, "u");
const HAS_LETTER = new RegExp(`[${LETTER}]`, "u");
const DIGITS = /^\p{Nd}+$/u;
const HEX_COLOUR = /^(?=.*\d)(?:[\da-f]{6}|[\da-f]{8})$/i;

export function isTagName(name: string): boolean {
  return (
    name.length <= LIMITS.tag &&
    WHOLE_NAME.test(name) &&
    HAS_LETTER.test(name) &&
    !name.endsWith("/") &&
    !DIGITS.test(name) &&
    !HEX_COLOUR.test(name)
  );
}

export function normaliseTag(name: string): string {
  return name.toLowerCase().normalize("NFC");
}

/** `a/b/c` gives `a` and `a/b`. */
export function parentsOf(tag: string): string[] {
  return Array.from(tag.matchAll(/(?<!\/)\//g), ({ index }) => tag.slice(0, index));
}

/** A spelling of another app's tag or label that is a tag here, or undefined if nothing of it is left. */
export function toTag(name: string): string | undefined {
  const steps = name
    .normalize("NFC")
    .split("/")
    .map((step) => (step.match(new RegExp(TAG_NAME, "gu")) ?? []).join("-"));
  const joined = steps
    .map((step) =>
      step
        .replace(/-{2,}/g, "-")
        .replace(/^_+|_+$/g, "")
        .replace(/-_+|_+-/g, "-"),
    )
    .filter(Boolean)
    .join("/");
  const tag = firstCharacters(joined, LIMITS.tag - 4).replace(/\/$/, "");
  // A number or a colour is no tag as it stands.
  return [tag, `tag-${tag}`].find((spelling) => /[^-/]/.test(tag) && isTagName(spelling));
}
