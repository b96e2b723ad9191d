/** Text as it is stored: LF line ends, and nothing that a database would refuse or cut short. */
export function cleanText(text: string): string {
  return text.toWellFormed().replaceAll("\0", "\uFFFD").replace(/\r\n?/g, "\n");
}

export function cleanLine(text: string): string {
  return cleanText(text).replaceAll("\n", " ");
}

export function countCharacters(text: string): number {
  let pairs = 0;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) >> 10 === 0xd800 >> 10) pairs++;
  return text.length - pairs;
}

/** What lies between the start that two texts share and the end that they share. */
export function changedSpan(
  before: string,
  after: string,
): { start: number; removed: number; added: number } {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  let end = 0;
  while (start < shortest && before[start] === after[start]) start++;
  while (start + end < shortest && before[before.length - 1 - end] === after[after.length - 1 - end]) end++;
  return { start, removed: before.length - start - end, added: after.length - start - end };
}

/** At most `length` UTF-16 units from the start, never half of a character. */
export function firstCharacters(text: string, length: number): string {
  return text.slice(0, length).replace(/[\uD800-\uDBFF]$/, "");
}

export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${firstCharacters(text, length).replace(/ \S{0,15}$/, "")}…`;
}

const numbers = new Intl.NumberFormat("en");

export function formatNumber(count: number): string {
  return numbers.format(count);
}

export function plural(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function formatBytes(bytes: number): string {
  const units = ["bytes", "kB", "MB", "GB"];
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), units.length - 1);
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${units[power]}`;
}
