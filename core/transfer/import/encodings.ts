import { z } from "zod";

/** Labels by name. */
export const ENCODINGS: Record<string, string> = {
  "utf-8": "Unicode (UTF-8)",
  "windows-1252": "Western European (Windows-1252)",
  "windows-1251": "Cyrillic (Windows-1251)",
  shift_jis: "Japanese (Shift_JIS)",
  gbk: "Simplified Chinese (GBK)",
  big5: "Traditional Chinese (Big5)",
  "euc-kr": "Korean (EUC-KR)",
};

/** Empty, or absent, means that it is detected. */
export const encoding = z
  .string()
  .trim()
  .toLowerCase()
  .refine((name) => !name || Object.hasOwn(ENCODINGS, name), {
    error: `The encoding must be one of ${Object.keys(ENCODINGS).join(", ")}.`,
  })
  .transform((name) => name || undefined)
  .optional();
