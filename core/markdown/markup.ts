import markdownIt from "markdown-it";

export type Attributes = Record<string, string | number | null | undefined>;

export const { escapeHtml } = markdownIt("zero").utils;

/** An attribute without a value is left out. */
export function openTag(name: string, attributes: Attributes = {}): string {
  let html = `<${name}`;
  for (const [attribute, value] of Object.entries(attributes))
    if (value !== null && value !== undefined) html += ` ${attribute}="${escapeHtml(String(value))}"`;
  return `${html}>`;
}

/** Plain text where there is no address. */
export function anchor(className: string, url: string | undefined, text: string): string {
  return linked(className, url, escapeHtml(text));
}

export function linked(className: string, url: string | undefined, html: string): string {
  const name = url ? "a" : "span";
  return `${openTag(name, { class: className, href: url })}${html}</${name}>`;
}
