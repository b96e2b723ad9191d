/** As in Obsidian. A bare number that is an unlikely width, such as `1` or `2024`, is a description. */
const SIZE = /(?:\s*\|\s*(\d{1,4})|^([5-9]\d|\d{3}))(?:x(\d{1,4}))?\s*$/;

/** Reads `alt|100` and `alt|100x80`. */
export function labelOf(label: string): {
  alt: string;
  width?: number | undefined;
  height?: number | undefined;
} {
  const size = label.length < 2_000 && SIZE.exec(label);
  if (!size) return { alt: label };
  const [width, height] = [size[1] ?? size[2], size[3]].map((pixels) => Number(pixels) || undefined);
  return { alt: label.slice(0, size.index), width, height };
}
