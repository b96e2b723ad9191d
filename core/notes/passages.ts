/** Where a passage is, or why it does not name one place. */
export function placeOf(content: string, passage: string): number | "missing" | "repeated" {
  const at = content.indexOf(passage);
  if (at < 0) return "missing";
  return content.includes(passage, at + 1) ? "repeated" : at;
}

/** In repetitive text, `indexOf` compares most of the passage at every position. */
export function isSlowToPlace(content: string, passage: string): boolean {
  return content.length * passage.length > 1e8;
}
