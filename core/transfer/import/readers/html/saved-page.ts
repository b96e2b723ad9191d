// Any web page: what it says, without the site around it.
import { plural } from "#core/text.ts";
import {
  find,
  findAll,
  formulaIn,
  lineOf,
  named,
  ofClass,
  rewritten,
  toggle,
  without,
} from "../../html/edit.ts";
import { contains, type Element, type Node, parseHtml, styleOf } from "../../html/tree.ts";

export interface SavedPage {
  title: string;
  /** Where it was on the web. */
  address: string | undefined;
  body: Element;
  remarks: string[];
}

const TITLE = /<title(?:\s[^<>]*)?>([^<]*)/i;
/** As Chromium and SingleFile note it. */
const SAVED_FROM = /(?:saved from url=\(\d+\)|Page saved with SingleFile\s+url: )(https?:\S+)/;

const isMachinery = named("noscript", "button", "select", "dialog", "canvas", "svg", "iframe");
const isMargin = named("header", "footer", "aside");
const SITE_ROLE = /^(?:navigation|banner|contentinfo|search|dialog)$/;

export function savedPage(html: string, root: Element): SavedPage {
  const shown = rewritten(root, translate);
  const mains = findAll(shown, ({ name, attributes }) => name === "main" || attributes.role === "main");
  const main = mains.length === 1 && lineOf(mains[0]) ? mains[0] : undefined;
  const heading = find(main ?? shown, named("h1"));
  const [head = ""] = html.split(/<(?:body|svg)\b/i, 1);
  const title = lineOf(parseHtml(TITLE.exec(head)?.[1] ?? "")) || lineOf(heading);

  const parts = findAll(main ?? shown, isLitter).filter(
    (part) => lineOf(part) || contains(part, /^(?:img|path)$/) || part.attributes.src,
  );
  const remarks = [
    main && lineOf(main) !== lineOf(shown) && "What stands around the page's main text was left out.",
    parts.length > 0 &&
      `Menus, controls, frames, drawings and hidden text were left out: ${plural(parts.length, "part")} of the page.`,
  ].filter((remark) => typeof remark === "string");

  const repeated = lineOf(heading) === title ? heading : undefined;
  const body = without(main ?? shown, (part) => part === repeated || isLitter(part));
  return { title, address: addressOf(head, root), body, remarks };
}

function translate(part: Element): Node[] | undefined {
  if (ofClass("katex")(part) || part.name === "math") return formulaIn(part, false);
  const summary = part.name === "details" && find(part, named("summary"));
  if (!summary) return undefined;
  return toggle(lineOf(summary), without(part, (child) => child === summary).children);
}

function isLitter(part: Element): boolean {
  const { name, attributes } = part;
  if (name === "html" || name === "body") return false;
  // A frame on the web, such as a video, is kept as a link.
  if (name === "iframe" && /^https?:/.test(attributes.src ?? "") && !isHidden(part)) return false;
  if (isMachinery(part) || isHidden(part) || name === "nav" || SITE_ROLE.test(attributes.role ?? ""))
    return true;
  return isMargin(part) && !contains(part, /^h1$/) && isMostlyLinks(part);
}

function isHidden(part: Element): boolean {
  return "hidden" in part.attributes || /^none\b/.test(styleOf(part).get("display") ?? "");
}

function isMostlyLinks(part: Element): boolean {
  return findAll(part, named("a")).map(lineOf).join(" ").length > lineOf(part).length / 2;
}

function addressOf(head: string, root: Element): string | undefined {
  const canonical = find(root, ({ name, attributes }) => name === "link" && attributes.rel === "canonical");
  return [SAVED_FROM.exec(head)?.[1], canonical?.attributes.href].find((url) => /^https?:/.test(url ?? ""));
}
