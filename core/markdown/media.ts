import { attachmentIdIn } from "./attachment-links.ts";
import { anchor, openTag } from "./markup.ts";

/** An attachment, as one page may show it. */
export interface ShownFile {
  url: string;
  name: string;
  type: string;
}

export interface MediaOptions {
  /** By id. Any other attachment is shown as plain text. */
  files?: Map<string, ShownFile>;
}

/** What `![alt](source)` or `<img>` asks for. The size is the author's, in CSS pixels. */
export interface Media {
  source: string;
  alt: string;
  title?: string | undefined;
  width?: number | undefined;
  height?: number | undefined;
  isInLink: boolean;
}

/** A picture from another host is a link, so that opening a note tells nobody. */
export function mediaHtml({ source, alt, title, width, height }: Media, { files }: MediaOptions): string {
  const id = attachmentIdIn(source);
  const url = id ? files?.get(id)?.url : source;
  if (!url || !(id || source.startsWith("data:"))) return anchor("far-image", url, alt || source);
  return openTag("img", { src: url, alt, title, width, height, loading: "lazy" });
}

/** Nothing for a file that is not sound or video. */
export function playerHtml({ url, name, type }: ShownFile): string {
  const element = /^(audio|video)\//.exec(type)?.[1];
  return element ? `${openTag(element, { src: url, controls: "", "aria-label": name })}</${element}>` : "";
}
