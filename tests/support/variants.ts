import { zip } from "./importing.ts";

const eachText = (change) => (files) =>
  Object.fromEntries(
    Object.entries(files).map(([path, data]) => [path, typeof data === "string" ? change(data) : data]),
  );
const inFolder = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, data]) => [`My notes/${path}`, data]));

/** Ordinary ways in which the same files ({ path: text or bytes }) arrive. */
export const VARIANTS = {
  "a byte-order mark": eachText((text) => `\uFEFF${text}`),
  CRLF: eachText((text) => text.replaceAll("\n", "\r\n")),
  "UTF-16": eachText((text) => Buffer.from(`\uFEFF${text}`, "utf16le")),
  "a wrapping folder": inFolder,
  "a ZIP from macOS": async (files) => ({
    "notes.zip": await zip({
      ...inFolder(files),
      "__MACOSX/My notes/._a.html": "\0",
      "My notes/.DS_Store": "\0",
    }),
  }),
};

/** What has to be the same in each. */
export function essenceOf({ notes, skipped }) {
  return { skipped, notes: notes.map(({ title, content, tags }) => ({ title, content, tags })) };
}
