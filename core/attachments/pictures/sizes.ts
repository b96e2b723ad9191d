// The copies that a picture can have. They are few, so nobody can fill the database by asking for others.

export interface Dimensions {
  width: number;
  height: number;
}

/** In CSS pixels: the column of text (`--measure`), a card's cover, and a picture in a note that a list shows whole. */
export const COLUMN = 672;
export const COVER: Dimensions = { width: 72, height: 72 };
export const THUMBNAIL: Dimensions = { width: 240, height: 144 };

export const WIDTHS = [336, 672, 1008, 1344, 2016] as const;
export const PREVIEWS = ["cover", "cover-2x", "thumbnail", "thumbnail-2x"] as const;

export type Preview = (typeof PREVIEWS)[number];
export type Size = Preview | (typeof WIDTHS)[number];

export function sizeNamed(name: string | null): Size | undefined {
  return [...PREVIEWS, ...WIDTHS].find((size) => String(size) === name);
}

export function sizedUrl(url: string, size: Size): string {
  return `${url}?size=${size}`;
}

export function previewSources(url: string, preview: "cover" | "thumbnail"): { src: string; srcSet: string } {
  return { src: sizedUrl(url, preview), srcSet: `${sizedUrl(url, `${preview}-2x`)} 2x` };
}
