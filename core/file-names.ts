import { firstCharacters } from "./text.ts";

/** What Windows, macOS or Obsidian's links cannot have in a name. */
const FORBIDDEN = /[\p{Cc}\p{Cn}<>:"/\\|?*#^[\]%]/gu;
const DEVICES = /^(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?= *(\.|$))/i;

/** 70 UTF-16 units are at most 210 bytes, which leaves room for a number and an extension within 255. */
const LONGEST = 70;

/** A name without an extension, made safe as a file's. */
export function safeStem(name: string): string {
  const plain = name.toWellFormed().normalize("NFC").replace(FORBIDDEN, "-").replace(/\s+/g, " ");
  const stem = firstCharacters(plain.replace(/^[. ]+/, ""), LONGEST).replace(/[. ]+$/, "");
  return stem.replace(DEVICES, "$1_") || "Untitled";
}

export function safeFileName(name: string): string {
  const [extension = ""] = /(?<=.)\.[a-z\d]{1,10}$/i.exec(name) ?? [];
  return safeStem(name.slice(0, name.length - extension.length)) + extension;
}
