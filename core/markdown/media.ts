import type { Picture } from "#core/attachments/pictures/measure.ts";
import {
  COLUMN,
  type Dimensions,
  previewSources,
  sizedUrl,
  THUMBNAIL,
  WIDTHS,
} from "#core/attachments/pictures/sizes.ts";
import { playerFor } from "#core/attachments/types.ts";
import { attachmentIdIn, isImage } from "./attachment-links.ts";
import { type Attributes, anchor, openTag } from "./markup.ts";

/** An attachment, as one page may show it. */
export interface ShownFile {
  url: string;
  name: string;
  type: string;
  /** Only for a file that can be shown as one. */
  picture?: Picture | undefined;
}

export interface MediaOptions {
  /** By id. Any other attachment is shown as plain text. */
  files?: Map<string, ShownFile>;
  /** For a note among others, whose pictures are small and whose players load nothing until they are started. */
  isInList?: boolean;
  /** Otherwise a picture from another host is a link, so that opening a note tells nobody. */
  showsRemotePictures?: boolean;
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

export function mediaHtml(media: Media, options: MediaOptions): string {
  const { source, alt, isInLink } = media;
  const file = fileAt(source, options);
  if (file) return fileHtml(file, media, options);

  const isRemote = /^https?:\/\//i.test(source);
  if (/^data:image\//i.test(source)) return imageHtml(media, { src: source });
  if (isRemote && options.showsRemotePictures)
    return imageHtml(media, { referrerpolicy: "no-referrer", src: source });
  return anchor("far-image", isRemote && !isInLink ? source : undefined, alt || source);
}

/** The attachment that a link leads to. Its `#page=3` or `#t=90` is passed on, for the browser to act on. */
export function fileAt(target: string, { files }: MediaOptions): ShownFile | undefined {
  const file = files?.get(attachmentIdIn(target) ?? "");
  const fragment = /#.*/.exec(target)?.[0];
  return file && fragment && !file.picture ? { ...file, url: file.url + fragment } : file;
}

/** Nothing for a file that is not sound or video. */
export function playerHtml(file: ShownFile, { isInList }: MediaOptions): string {
  const element = playerFor(file);
  if (!element) return "";
  const preload = isInList ? "none" : "metadata";
  return `${openTag(element, { src: file.url, controls: "", preload, "aria-label": file.name })}</${element}>`;
}

function fileHtml(file: ShownFile, media: Media, options: MediaOptions): string {
  const { url, name, picture } = file;
  const { alt, isInLink } = media;
  if (!picture) {
    if (isInLink) return anchor("file", undefined, alt || name);
    return playerHtml(file, options) || anchor("file", url, alt || name);
  }
  const image = imageHtml(media, pictureAttributes(file, picture, media, options));
  if (isInLink) return image;
  return `${openTag("a", { class: "picture", href: url, "aria-label": alt.trim() ? null : name })}${image}</a>`;
}

function imageHtml({ alt, title, width, height }: Media, attributes: Attributes): string {
  return openTag("img", { alt, title, width, height, loading: "lazy", ...attributes });
}

function pictureAttributes(
  file: ShownFile,
  picture: Picture,
  media: Media,
  { isInList }: MediaOptions,
): Attributes {
  const { kind, width, height, isOpaque } = picture;
  if (!width || !height) return { src: file.url };

  const asked = media.width || media.height ? fitted({ width, height }, media) : { width, height };
  const isTooLarge = isInList && (asked.width > THUMBNAIL.width || asked.height > THUMBNAIL.height);
  const shown = isTooLarge ? fitted({ width, height }, THUMBNAIL) : asked;
  const attributes = { ...shown, class: isOpaque ? "opaque" : null, src: file.url };
  if (kind === "verbatim") return attributes;
  if (isInList) {
    const { src, srcSet } = previewSources(file.url, "thumbnail");
    return { ...attributes, src, srcset: srcSet };
  }
  // A copy would not move, and that of an icon would gain nothing.
  if (kind === "animated" || (isImage(file) && Math.max(width, height) <= WIDTHS[0])) return attributes;
  return { ...attributes, ...sources(file.url, width, Math.min(shown.width, COLUMN)) };
}

/** The copies up to the first that holds all of the picture's width. */
function sources(url: string, width: number, shownWidth: number): Attributes {
  const sizes = WIDTHS.filter((_, index) => (WIDTHS[index - 1] ?? 0) < width);
  return {
    src: sizedUrl(url, sizes.find((size) => size >= shownWidth) ?? sizes.at(-1) ?? COLUMN),
    srcset: sizes.map((size) => `${sizedUrl(url, size)} ${Math.min(size, width)}w`).join(", "),
    sizes: `(max-width: ${shownWidth}px) 100vw, ${shownWidth}px`,
  };
}

/** The same shape, as large as fits in a box that may be open on one side. */
function fitted({ width, height }: Dimensions, box: Pick<Media, "width" | "height">): Dimensions {
  const scale = Math.min((box.width || Infinity) / width, (box.height || Infinity) / height);
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}
