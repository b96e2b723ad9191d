// The encodings that a person can choose for an import.
import { z } from "zod";

/** Labels by name. */
export const ENCODINGS: Record<string, string> = {
  "windows-1256": "Arabic (Windows-1256)",
  "windows-1257": "Baltic (Windows-1257)",
  "windows-1250": "Central European (Windows-1250)",
  "iso-8859-2": "Central European (ISO-8859-2)",
  ibm852: "Central European (DOS 852)",
  gb18030: "Chinese, simplified (GBK)",
  big5: "Chinese, traditional (Big5)",
  "windows-1251": "Cyrillic (Windows-1251)",
  "koi8-r": "Cyrillic (KOI8-R)",
  "koi8-u": "Cyrillic (KOI8-U)",
  ibm866: "Cyrillic (DOS 866)",
  "windows-1253": "Greek (Windows-1253)",
  "iso-8859-7": "Greek (ISO-8859-7)",
  ibm737: "Greek (DOS 737)",
  "windows-1255": "Hebrew (Windows-1255)",
  ibm862: "Hebrew (DOS 862)",
  shift_jis: "Japanese (Shift_JIS)",
  "euc-jp": "Japanese (EUC-JP)",
  "euc-kr": "Korean (Windows-949)",
  "windows-874": "Thai (Windows-874)",
  "windows-1254": "Turkish (Windows-1254)",
  ibm857: "Turkish (DOS 857)",
  "utf-8": "Unicode (UTF-8)",
  "windows-1258": "Vietnamese (Windows-1258)",
  "windows-1252": "Western European (Windows-1252)",
  macintosh: "Western European (Mac OS Roman)",
  ibm437: "Western European (DOS 437)",
  ibm850: "Western European (DOS 850)",
};

/** What the web's own list of aliases lacks. */
const ALIASES = new Map(
  Object.entries({
    "932": "shift_jis",
    "936": "gb18030",
    "949": "euc-kr",
    "950": "big5",
    uhc: "euc-kr",
    macroman: "macintosh",
  }),
);

/** The name that an alias stands for here. Undefined for an unknown one. */
export function encodingNamed(alias: string): string | undefined {
  const plain = (name: string): string =>
    name.toLowerCase().replace(/^(?:windows|win|cp|ibm|dos|ms)(?=[\s_-]?\d)|[\s_-]/g, "");
  const wanted = plain(alias);
  const listed = ALIASES.get(wanted) ?? Object.keys(ENCODINGS).find((name) => plain(name) === wanted);
  const name = listed ?? webName(alias) ?? webName(wanted);
  return name === "gbk" ? "gb18030" : name;
}

function webName(alias: string): string | undefined {
  try {
    return new TextDecoder(alias).encoding;
  } catch {
    return undefined;
  }
}

/** Nothing, or an empty string, leaves the encoding to be detected. */
export const encoding = z
  .string()
  .trim()
  .transform((alias, context) => {
    const name = alias ? encodingNamed(alias) : undefined;
    if (alias && !name)
      context.addIssue(
        `“${alias}” is not an encoding that Foolscap knows. Give one such as windows-1251, gbk or shift_jis.`,
      );
    return name;
  })
  .optional();
