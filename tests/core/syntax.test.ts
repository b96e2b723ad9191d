import { describe, expect, test } from "vitest";
import { linksIn, tagsIn, tasksIn } from "#core/markdown/outline.ts";
import { parse } from "#core/markdown/parse.ts";
import { renderNote, renderPart } from "#core/markdown/render.ts";
import { withTagRenamed } from "#core/markdown/retag.ts";
import { withTick } from "#core/markdown/tick.ts";
import { outlineOf } from "#core/notes/analysis.ts";
import { snippet } from "#core/search/snippet.ts";
import { plainToMarkdown } from "#core/transfer/import/respell.ts";
import { everyLink } from "#tests/support/markdown.ts";

const ID = "0123456789abcdef";
const files = new Map([
  [
    ID,
    {
      url: "/file",
      name: "logo.svg",
      type: "image/svg+xml",
      picture: { kind: "verbatim", width: 400, height: 200 },
    },
  ],
]);

/** Without what every paragraph has. */
const tidy = (markup) => markup.replace(/ dir="auto"|\n/g, "");
const html = (content) => tidy(renderNote(content, { wikiLinks: everyLink(content), files }));
const inline = (content) => html(content).replace(/^<p>|<\/p>$/g, "");
const outline = (content) => outlineOf({ title: "Title", content });
const formulas = (content) =>
  Array.from(renderNote(content, {}).matchAll(/x-tex">(.*?)<\/ann/gs), ([, tex]) => tex);

describe("comments", () => {
  test.for([
    ["Offer: 1200. %%would take 900%% <!-- ring first -->", "<p>Offer: 1200.</p>"],
    ["a %%one\n\n# two\n\n- three%% b", "<p>a  b</p>"],
    ["<!--\n```\nsecret\n-->\nshown", "<p>shown</p>"],
    ["%%\n\n    secret %%\nshown %%secret%%", "<p>shown</p>"],
    ["- a `\n- %%secret%% b\n- c `", "<ul><li>a `</li><li>b</li><li>c `</li></ul>"],
    ["- a\n%%secret%%\n- b", "<ul><li>a</li><li>b</li></ul>"],
    ["> a\n> %%secret%%\n> b", "<blockquote><p>a<br>b</p></blockquote>"],
    ["[a %%secret%%](/b '<!-- secret -->')", '<p><a href="/b">a </a></p>'],
    ["`%%a%%` and `<!-- b -->`", "<p><code>%%a%%</code> and <code>&lt;!-- b --&gt;</code></p>"],
    [
      "```\n%% a %%\n```\n\n    <!-- b -->",
      "<pre><code>%% a %%</code></pre><pre><code>&lt;!-- b --&gt;</code></pre>",
    ],
    ["100%% full\n\n1200%%secret 900%% up 5%% or 7%%", "<p>100%% full</p><p>1200 up 5%% or 7%%</p>"],
    ["a <!-- b\n\n```\nA --> B\n```", "<p>a &lt;!-- b</p><pre><code>A --&gt; B</code></pre>"],
    ["100%% sure <!-- never closed", "<p>100%% sure &lt;!-- never closed</p>"],
    ["\\%%a\\%% \\<!-- b -->", "<p>%%a%% &lt;!-- b --&gt;</p>"],
  ])("%j", ([content, expected]) => expect(html(content)).toBe(expected));

  test.for([
    ["a property", "---\nprice: 1200 %%secret%%\n---\n"],
    ["a formula", "$$\nx %%secret%%\n$$\n\n$$ 5 <!-- secret --> $$ $x %%secret%%y$"],
    ["indented HTML", "<div>\n\n    <!-- secret -->\n\n</div>"],
    ["a table", "| a |\n|-|\n| b <!-- secret | secret --> |"],
    ["a heading's id and a task's name", "# a %%secret%%\n- [ ] b %%secret%%"],
    ["tags, links and files", `a %% #secret [[secret]] ![secret](attachments/${ID}/secret) %%`],
    ["the text past the parser's bounds", `${"*a* ".repeat(41_000)}\n\n%%secret%%`],
    ["the depth past the parser's bounds", `${"> ".repeat(200)}a %%secret%%`],
  ])("are not in %s", ([, content]) => {
    const { links, ...rest } = outline(content);
    expect(JSON.stringify([html(content), rest, [...links]])).not.toMatch(new RegExp(`secret|${ID}`));
  });

  test("are not in a search's snippet, even where it would begin inside one", () => {
    expect(snippet(`%%${"secret\n".repeat(99)}%% needle`, ["needle"])).toEqual(["", "needle", ""]);
  });

  test.for(["- %%[ ] old%% [ ] new", "<!-- - [x] old --> - [ ] new", "- %%a\n[ ] b%% [ ] new"])(
    "do not take the tick in %j",
    (content) => {
      const [{ line }] = tasksIn(parse(content));
      expect(withTick(content, line, true)).toBe(content.replace("[ ] new", "[x] new"));
    },
  );

  test("leave tasks on their lines", () => {
    const tasks = tasksIn(parse("%%\n- [ ] no\n%%\n- [ ] a %%b\nc%%\n- [ ] d\n<!--\n--> - [ ] e"));
    expect(tasks.map(({ line }) => line)).toEqual([3, 5, 7]);
  });
});

test.for([
  ["**注意：**明天停水。", "<strong>注意：</strong>明天停水。"],
  ["これは**「大事」**です。", "これは<strong>「大事」</strong>です。"],
  ["**비(rain)**가 온다", "<strong>비(rain)</strong>가 온다"],
  ["是*「斜」*和~~「删」~~与==「亮」==的", "是<em>「斜」</em>和<s>「删」</s>与<mark>「亮」</mark>的"],
  ["~one tilde~ [~a~](/b)", '<s>one tilde</s> <a href="/b"><s>a</s></a>'],
  ["10~20명, 30~40명 ~5 or ~6 in ~/a", "10~20명, 30~40명 ~5 or ~6 in ~/a"],
  ["谢谢！~再见！~ '~/a' ~/a:~/b press ^C", "谢谢！~再见！~ '~/a' ~/a:~/b press ^C"],
  ["www.example.com/d，好", '<a href="https://www.example.com/d">www.example.com/d</a>，好'],
  ["见https://example.com/d。好", '见<a href="https://example.com/d">https://example.com/d</a>。好'],
  ["(www.example.com/a_(b))", '(<a href="https://www.example.com/a_(b)">www.example.com/a_(b)</a>)'],
  ["~~https://example.com/old~~", '<s><a href="https://example.com/old">https://example.com/old</a></s>'],
  ["_https://example.com/~a_!", '<em><a href="https://example.com/~a">https://example.com/~a</a></em>!'],
  [
    "**https://example.com/a**好",
    '<strong><a href="https://example.com/a">https://example.com/a</a></strong>好',
  ],
])("marks and addresses: %s", ([content, expected]) => expect(inline(content)).toBe(expected));

describe("maths", () => {
  test.for([
    ["$a*b*c$ and $\\{x\\}$", ["a*b*c", "\\{x\\}"]],
    ["$$\nx\n=\nz\n$$", ["x\n=\nz"]],
    ["So:\n$$a\n\n- b$$\nthen $$c$$, $`d`$, the $n$th", ["a\n\n- b", "c", "d", "n"]],
    ["> - $$\n>   a\n>   $$\n\n```math\nb\n```", ["a", "b"]],
    ["where $$\na\n$$\n\nand\n\n$$\nb\n$$", ["a", "b"]],
    ["设$x_1$为$y_2$。", ["x_1", "y_2"]],
    ["$5 or $6, $5-$6\n\n5$ or 6$, US$5/US$6", []],
    ["$HOME/$USER \\$a\\$ `$a$` $ b $ $5 and `a$`", []],
    ["CO$_2$, 10$^{-3}$, 5$\\mu$m", ["_2", "^{-3}", "\\mu"]],
    ["| $|x|$ | $5 | 6$ |\n|-|-|-|\n| $P(a | b)$ | $c$ | $d$ |", ["|x|", "P(a | b)", "c", "d"]],
    ["Luigi ($$), Mario ($$)\n\n$$ cheap\n$$$ dear\n\n$5/mo or US$ 6", []],
    ["$(pwd)/$(date)\n\nkill $$; echo $$\n\n$this->a($_x)", []],
    ["$$\nnever closed", []],
  ])("%j", ([content, expected]) => expect(formulas(content)).toEqual(expected));

  test.for([
    ["$\\frac{<b>$", /<code>\\frac\{&lt;b&gt;<\/code> <small>Unexpected end/],
    ["$\\nosuch$", /Undefined control sequence: \\nosuch/],
    ["$\\def\\a#1{\\a{#1#1}}\\a x$", /cannot have parameters/],
    ["$$\\begin{alignat}{9e9}a\\end{alignat}$$", /up to 99/],
    ["$$\\def\\a{at}\\begin{align\\a}{9e9}$$", /environment's name/],
    ["$\\def\\a{\\a}\\a$", /Too many expansions/],
    [`$${"{".repeat(4_900)}${"}".repeat(4_900)}$`, /nested too deeply/],
  ])("bad formula %# shows its source and the reason", ([content, reason]) =>
    expect(html(content)).toMatch(reason),
  );

  test("has no tags, no style and no link, and letters that every browser shows", () => {
    const content = "$\\color{#abc} \\pmb a \\href{https://a.test}{b} \\mathbb{RA} \\mathcal L \\mathfrak g$";
    expect(tagsIn(parse(content))).toEqual([]);
    expect(html(content)).not.toMatch(/style=|href=/);
    expect(html(content)).toMatch(/ℝ.*𝔸.*ℒ.*𝔤/u);
  });
});

describe("HTML", () => {
  test.for([
    ["<kbd>C</kbd> H<SUB>2</SUB>O <b>*a*</b>", "<p><kbd>C</kbd> H<sub>2</sub>O <b><em>a</em></b></p>"],
    [
      "<details open>\n<summary>More</summary>\n\n- a\n</details>",
      '<details open=""> <summary>More</summary><ul><li>a</li></ul></details>',
    ],
    [
      "<table>\n  <tr><td colspan=2>a<td>**b**\n</table>",
      '<div class="table" tabindex="0"><table> <tr><td colspan="2">a</td><td><strong>b</strong> </td></tr></table></div>',
    ],
    ["<pre><code>a *b*\n\n  &lt;c&gt;</code></pre>", "<pre><code>a *b*  &lt;c&gt;</code></pre>"],
    ['<a href="/a" onclick="x" class="box">www.b.test #c</a>', '<p><a href="/a">www.b.test #c</a></p>'],
    ['<a name="main"></a><a href="#main">up</a>', '<p><span id="h-main"></span><a href="#h-main">up</a></p>'],
    ['<a href="javascript:x">a</a> <span style="color:red">b</span>', "<p><span>a</span> <span>b</span></p>"],
    ['<input type="checkbox" checked><label for="content">a</label>', "<p>☑<label>a</label></p>"],
    [
      "<div>\nmilk\neggs\n\n    <p>b</p>\n</div>\n\n    c",
      "<div> milk<br>eggs<p>b</p> </div><pre><code>c</code></pre>",
    ],
    ['<a name="x"> #a', '<p><span id="h-x"> <span class="tag">#a</span></span></p>'],
    [
      "<code>a*b*c &lt;</code>\n\n<pre>List<B></pre>",
      "<p><code>a*b*c &lt;</code></p><pre><code>List&lt;B&gt;</code></pre>",
    ],
    ["<h1>a</h1>", "<h2>a</h2>"],
    ["<b>a *b</b> c*", "<p><b>a <em>b c</em></b></p>"],
    ["a <div>b</div>", '<div class="paragraph">a <div>b</div></div>'],
  ])("%j", ([content, expected]) => expect(html(content)).toBe(expected));

  test.for([
    "List<String> and Map<K, V>",
    "Vec<B>, Option<S> and a <source> or <img> tag",
    "<div> is a block, and </p> ends one",
    "<script>alert(1)</script>",
    "<form><input name=a></form> <style>a{}</style>",
    "<li>alone",
  ])("%s stays visible", (content) => {
    expect(inline(content)).toBe(content.replaceAll("<", "&lt;").replaceAll(">", "&gt;"));
  });

  test("holds tags, links, tasks and files, and is not in an excerpt", () => {
    const content = `<details><summary>#a</summary>[[b]]\n- [ ] c\n<img src="attachments/${ID}/x"></details>`;
    const { tags, links, images, excerpt } = outline(content);
    expect([tags, [...links.keys()], images, excerpt]).toEqual([["a"], ["b"], [ID], "#a b ☐ c"]);
  });
});

test.for([
  `![logo|100](attachments/${ID}/a)`,
  `| a |\n|-|\n| ![logo|100](attachments/${ID}/a) |`,
  `<img alt=logo src="attachments/${ID}/a" width="100px">`,
  "![[logo.svg|logo|100]]",
])("a picture's width in %j", (content) => {
  expect(/<img[^>]*>/.exec(renderNote(content, { files }))?.[0]).toMatch(
    /^(?=.* alt="logo")(?=.* width="100")/,
  );
});

describe("block ids", () => {
  const NOTE = [
    "---\na: b\n---\nThe total is 900.[^n] ^total",
    "1. one\n2. two ^Item\n   - below",
    "> quoted\n> twice ^quote",
    "| a |\n|-|\n| b |\n^table",
    "```\ncode\n```\n\n^code",
    "# Costs\nx ^2\n## Rent\n<div>\n\nhigh\n\n# Income\nlow\n\n</div>",
    "[^n]: Net.",
  ].join("\n\n");
  const part = (place) => tidy(renderPart(NOTE, place, { nested: { id: "e", noteUrl: "/n" } }));

  test("are hidden, and are the ids of their blocks", () => {
    expect(html(NOTE).match(/<\w+(?= [^>]*id="b-)|\^\w+/g)).toEqual([
      "<p",
      "<li",
      "<blockquote",
      "<table",
      "<code",
      "^2",
    ]);
  });

  test.for([
    ["^total", /^<p>The total is 900.<sup.*"fnref-e-1">1<.*"fn-e-1".*Net\./],
    ["^item", /^<ol start="2"><li>two<ul><li>below<\/li><\/ul><\/li><\/ol>$/],
    ["^quote", /^<blockquote><p>quoted<br>twice<\/p><\/blockquote>$/],
    ["^table", /^<div class="table".*<\/table><\/div>$/],
    ["costs", /^<div class="heading h2">Costs.*Rent<\/div><div><p>high<\/p><\/div>$/],
    ["Costs#Rent", /^<div class="heading h3">Rent/],
    ["Income", /^<div class="heading h2">Income<\/div><p>low<\/p>$/],
    ["", /^<p>The total/],
    ["^none", /^$/],
  ])("the part %j", ([place, expected]) => expect(part(place)).toMatch(expected));
});

test("a bar in a wiki link does not end a table's cell", () => {
  expect(html("| [[A|a]] | b |\n|-|-|\n| [[Seed list|seeds]] | 12 |\n| [[C\\|c]] | `|` |")).toContain(
    '<td><a class="wiki-link" href="/Seed%20list">seeds</a></td><td>12</td></tr><tr><td><a class="wiki-link" href="/C">c',
  );
  expect(html("```\n[[a|b]]\n```")).toContain("[[a|b]]");
  expect([...linksIn(parse("[[1,2],[3,4]] [[[Plain]]]")).keys()]).toEqual(["Plain"]);
});

describe("properties", () => {
  const shown = (yaml) =>
    html(`---\n${yaml}\n---`)
      .replace(/<[^>]*>/g, "·")
      .replace(/·+/g, "·");

  test.for([
    ["Room: hall #3, bring the key", "·Room·hall #3, bring the key·"],
    [
      '# Monday\na: #fff\nb: "c" # d\ne:\n- f #1\n# g\nh: !now go',
      "·# Monday·a·#fff·b·c # d·e·f #1·# g·h·!now go·",
    ],
  ])("show every typed word of %j", ([yaml, expected]) => expect(shown(yaml)).toBe(expected));

  test.for([
    ["tags: [trip, Far away]", ["trip", "far-away"]],
    ["Tags:\n  - '#a/b'\n  - 2024 # a year", ["a/b", "tag-2024"]],
    ["tag: a b", ["a", "b"]],
    ["tags: #a, b c", ["a", "b-c"]],
    ["tags:\nother: [a]", []],
  ])("%j gives tags, as on import", ([yaml, tags]) =>
    expect(tagsIn(parse(`---\n${yaml}\n---`))).toEqual(tags),
  );

  test("have their tags renamed", () => {
    const note = (tag) =>
      `%%a%%\n---\nplan: trip\ntags: [${tag}, "#${tag}/rome", trips] %%trip%%\n---\n#${tag}`;
    expect(withTagRenamed(note("trip"), "trip", "travel")).toBe(note("travel"));
  });
});

test("items, cells and tables take the direction of their first letter", () => {
  expect(html("- milk\n- اشتري الخبز!")).toBe(
    '<ul dir="ltr"><li dir="ltr">milk</li><li dir="rtl">اشتري الخبز!</li></ul>',
  );
  expect(html("| 1 | שם | name |\n|-|-|-|")).toMatch(
    /^<div[^>]*dir="rtl".*<th>1<.*<th dir="rtl">.*<th dir="ltr">/,
  );
});

test("a footnote that is cited twice has one number", () => {
  expect(html("a[^x] b[^x]\n\n[^x]: c").match(/(?<=id="fnref[^>]*>)[^<]*/g)).toEqual(["1", "1"]);
});

test.for(["$a$ and ~b~", "$$\nx\n$$", "%%a\n\nb%%", "<b>a\n\nb</b>", "<hr>", "a <!-- b -->", "see ^this"])(
  "imported plain text %j shows as it was",
  (text) => {
    const words = (markup) =>
      markup
        .replace(/<[^>]*>|\s/g, "")
        .replaceAll("&lt;", "<")
        .replaceAll("&gt;", ">");
    expect(words(html(plainToMarkdown(text)))).toBe(text.replace(/\s/g, ""));
  },
);
