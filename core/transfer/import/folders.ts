import { posix } from "node:path";
import type { Bundle, Entry } from "./bundle.ts";

/** The folder for a note that is a file: the directories that it is in. */
export function folderOf(_bundle: Bundle, { path }: Entry): string {
  return path.includes("/") ? posix.dirname(path) : "";
}
