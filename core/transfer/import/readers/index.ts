import type { Reader } from "../reader.ts";
import { readJsonLines } from "./json-lines.ts";

/** Each takes what is its own, in this order. The more exact a format's marks, the earlier it comes. */
export const READERS: Reader[] = [readJsonLines];
