// The HTML that a note may hold: what GitHub allows, with `u`, `center`, and a bare `font` or `label`.
import { DomUtils, parseDocument } from "htmlparser2";
import type SanitizeHtml from "sanitize-html";
import { onFirstUse } from "#core/on-first-use.ts";

const words = (text: string): string[] => text.split(" ");

export const BLOCK_ELEMENTS: string[] = words(
  "blockquote caption center col colgroup dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p " +
    "pre summary table tbody td tfoot th thead tr ul",
);
const INLINE_ELEMENTS = words(
  "a abbr b bdo br cite code del dfn em font i img ins kbd label mark picture q rp rt ruby s samp small source span " +
    "strike strong sub sup time tt u var wbr",
);
export const ELEMENTS: string[] = [...BLOCK_ELEMENTS, ...INLINE_ELEMENTS];
export const VOID_ELEMENTS: string[] = words("br col hr img source wbr");

/** What can hold only the parts of a table. */
export const TABULAR: string[] = words("table thead tbody tfoot tr colgroup");

/** The elements that mean something only inside certain others, and need no end tag. */
export const PARENTS: Map<string, string[]> = new Map(
  Object.entries({
    li: "ul ol",
    "dt dd": "dl",
    "rt rp": "ruby",
    source: "picture",
    summary: "details",
    "caption colgroup thead tbody tfoot": "table",
    col: "colgroup table",
    tr: "thead tbody tfoot table",
    "td th": "tr thead tbody tfoot table",
  }).flatMap(([names, parents]) => words(names).map((name) => [name, words(parents)])),
);

const sanitizeHtml = onFirstUse<typeof SanitizeHtml>("sanitize-html");

const cell = ["colspan", "rowspan", "scope"];
const POLICY: SanitizeHtml.IOptions = {
  allowedTags: ELEMENTS,
  allowedAttributes: {
    // The renderer gives `id` and `name` a prefix.
    "*": ["align", "dir", "id", "lang", "title"],
    a: ["href", "name"],
    details: ["open"],
    img: ["src", "alt", "width", "height"],
    li: ["value"],
    ol: ["reversed", "start", "type"],
    td: cell,
    th: cell,
    time: ["datetime"],
  },
  allowedSchemes: ["http", "https", "mailto", "tel"],
  allowedSchemesByTag: { img: ["http", "https", "data"] },
};

/** What the sanitiser leaves of a start tag's attributes. */
export function safeAttributes(tag: string): Record<string, string> {
  if (!/\s\w/.test(tag)) return {};
  const { children } = parseDocument(sanitizeHtml()(tag, POLICY));
  return DomUtils.findOne(() => true, children)?.attribs ?? {};
}
