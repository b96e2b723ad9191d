import * as fc from "fast-check";
import { outlineOf } from "#core/notes/analysis.ts";

/** An address for each wiki link in a text. */
export function everyLink(content) {
  const targets = outlineOf({ title: "", content }).links.keys();
  return new Map(
    targets.map((target) => [
      target,
      { url: `/${encodeURIComponent(target.toWellFormed())}`, missing: false },
    ]),
  );
}

const PIECES = [
  ..."[]()<>\"'`*_~=#!|\\&:^-\n \0\uD800é猫",
  ...[
    "[[",
    "]]",
    "](",
    "![",
    "[^a]",
    "[^a]: ",
    "[a]: ",
    "- [ ] ",
    "> [!note] ",
    "---\n",
    "a: ",
    "```",
    "\n\n",
    "|-|\n",
    "www.a.test/",
  ],
  ...[
    "javascript:alert(1)",
    "JaVaScRiPt&colon;x",
    "java\tscript:x",
    "data:text/html,x",
    "vbscript:x",
    "https://a.test/",
    "attachments/0123456789abcdef/",
  ],
  ...[
    "<script>",
    "</script>",
    "<img src=x onerror=alert(1)>",
    '" onclick="x',
    "<svg/onload=x>",
    "&#106;",
    "<a href='",
    "<br>",
    "<div>",
    "]]>",
  ],
  ...["$", "$$", "%%", "<!--", "-->", " ^id", "\\href{a}{b}", "\\pmb ", "\\htmlId{main}{a}", "\\def\\a"],
  ...[
    '<a href="',
    '<img src="',
    '<p id=main style="a" class=box ',
    '">',
    "</a>",
    "</p>",
    "//a.test/",
    "<form>",
    "<style>",
  ],
  ...["title:", "after:", "2025-02-03", "is:trashed", "has:task", " OR ", "NEAR(", "%", "tag"],
];
/** Text made of what parsers stumble on. */
export const oddText = fc.string({
  unit: fc.oneof(
    { arbitrary: fc.constantFrom(...PIECES), weight: 9 },
    fc.string({ unit: "binary", maxLength: 2 }),
  ),
  maxLength: 30,
  size: "max",
});

const NESTING = "table tr td caption colgroup ul li dl dd div p h1 h2 a b details summary ruby rt pre".split(
  " ",
);

/** Tags in any order, among Markdown's own blocks. */
export const tagSoup = fc.string({
  unit: fc.constantFrom(
    ...NESTING.flatMap((name) => [`<${name}>`, `<${name} title="a">`, `</${name}>`]),
    ...[
      "\n",
      "\n\n",
      "\n\n# ",
      "\n- ",
      "\n- [ ] ",
      "\n> ",
      "*",
      "x",
      "[a](/b)",
      "![[a]]",
      "\n\n|a|\n|-|\n|",
      " ^id\n",
    ],
  ),
  maxLength: 25,
  size: "max",
});
