// A folder is a path on its notes, such as `Clients/Acme`, and exists while it holds one. The top is "".
import { cleanText } from "#core/text.ts";

export function cleanFolder(path: string): string {
  const steps = cleanText(path).normalize("NFC").split("/");
  return steps
    .map((step) => step.replace(/[\s\p{Cc}]+/gu, " ").trim())
    .filter(Boolean)
    .join("/");
}

/** `a/b` gives `a` and `a/b`. */
export function trailOf(folder: string): string[] {
  return stepsOf(folder).map((_, index, steps) => steps.slice(0, index + 1).join("/"));
}

export function stepsOf(folder: string): string[] {
  return folder ? folder.split("/") : [];
}

/** What is before the last slash, and what is after it. */
export function splitPath(path: string): { parent: string; name: string } {
  const cut = path.lastIndexOf("/");
  return { parent: path.slice(0, Math.max(cut, 0)), name: path.slice(cut + 1) };
}

export function joinPath(...parts: string[]): string {
  return parts.filter(Boolean).join("/");
}

/** The search for a folder's notes. */
export function folderQuery(folder: string): string {
  return /^[^\s"“”„]+$/.test(folder) ? `folder:${folder}` : `folder:"${folder.replaceAll('"', '""')}"`;
}
