import * as fc from "fast-check";
import { Parser } from "htmlparser2";
import { expect } from "vitest";
import { renderNote } from "#core/markdown/render.ts";
import { searchNotes } from "#core/search/search.ts";
import { cleanText } from "#core/text.ts";
import { importFolder } from "#tests/support/importing.ts";
import { everyLink, oddText as text } from "#tests/support/markdown.ts";
import { MEMOS, sqliteFile } from "#tests/support/memos.ts";
import { test } from "#tests/support/test.ts";

const words = (list) => new RegExp(`^(${list.replaceAll(" ", "|")})$`);
const ELEMENTS = words(
  "a blockquote br button code dd details div dl dt em h[2-6] hr img li mark ol p pre s section small span strong summary sup " +
    "table tbody td th thead tr ul math semantics annotation m(i|n|o|row|text|space|style|su[bp]|subsup|table|tr|td|over)",
);
const ATTRIBUTES = words(
  "align alt aria-\\w+ class dir href id loading height sizes srcset name role src start tabindex title value width " +
    "xmlns encoding display \\w*(space|spacing) math(color|variant) accent stretchy separator fence linebreak columnalign",
);

/** Everything in a note's HTML that could run, load from elsewhere, or pass for a part of the page. */
function liveMarkupIn(content) {
  const html = renderNote(content, {
    tagUrl: "/",
    files: new Map([
      [
        "0123456789abcdef",
        { url: "/file", name: "a", type: "image/png", picture: { kind: "still", width: 900, height: 600 } },
      ],
    ]),
    wikiLinks: everyLink(content),
    taskIds: "t",
  });
  const found = [];
  const onopentag = (name, { href = "", src = "/", ...attributes }) => {
    if (!ELEMENTS.test(name)) found.push(name);
    if (!/^(h-|b-|fn|t\d|$)/.test(attributes.id ?? "")) found.push(attributes.id);
    if (attributes.class === "box" && attributes.role !== "checkbox") found.push(attributes.class);
    found.push(...Object.keys(attributes).filter((attribute) => !ATTRIBUTES.test(attribute)));
    if (
      /^(javascript|vbscript|file):/.test(URL.parse(href)?.protocol) ||
      /^data:(?!image\/(png|gif|jpeg|webp))/i.test(href)
    )
      found.push(href);
    if (!/^(\/(?!\/)|data:image\/)/i.test(src)) found.push(src);
  };
  new Parser({ onopentag }).end(html);
  return found;
}

test("no text renders as live markup", async () => {
  await fc.assert(
    fc.property(text, (content) => void expect(liveMarkupIn(cleanText(content))).toEqual([])),
    { numRuns: 6_000 },
  );
});

test("no query is an error, and marks never change the text", async ({ db, user, add }) => {
  const labels = [];
  for (const content of await fc.sample(text, { numRuns: 20 }))
    labels.push((await add({ content: cleanText(`x ${content}`) })).label);
  await fc.assert(
    fc.property(text, async (query) => {
      const { items } = await searchNotes(db, user, query.slice(0, query.length % 12), { page: 1, limit: 5 });
      for (const { label, marked } of items) expect(marked?.label.join("") ?? label).toBe(label);
      await searchNotes(db, user, query, { page: 1, limit: 5 });
    }),
    { numRuns: 250 },
  );
});

const ID = "0123456789abcdef0123456789abcdef";
const FORMATS = {
  evernote: (a, b) => ({
    "a.enex": `<?xml version="1.0"?><en-export><note><title>${a}</title><content><![CDATA[<en-note>${b}</en-note>]]></content><created>${a}</created><tag>${b}</tag></note></en-export>`,
  }),
  keep: (a, b) => ({
    "a.json": JSON.stringify({
      isTrashed: false,
      isPinned: false,
      userEditedTimestampUsec: 1,
      title: a,
      textContent: b,
      labels: [{ name: a }],
      annotations: [{ url: b, title: a }],
    }),
  }),
  simplenote: (a, b) => ({
    "notes.json": JSON.stringify({
      activeNotes: [{ id: a, content: b, creationDate: a, tags: [a], markdown: true }],
    }),
  }),
  joplin: (a, b) => ({ [`${ID}.md`]: `${a}\n\n${b}\n\nid: ${ID}\nmarkup_language: 2\ntype_: 1` }),
  bear: (a, b) => ({
    "a.textbundle/text.md": `# ${a}\n${b}`,
    "a.textbundle/info.json": JSON.stringify({ "net.shinyfrog.bear": { creationDate: a } }),
  }),
  notion: (a, b) => ({ [`Page ${ID}.md`]: `# ${a}\n\n${b}`, [`Table ${ID}.csv`]: `${a},${b}\n${b}` }),
  memos: (a, b) => ({
    "memos_prod.db": sqliteFile(MEMOS, (memos) => {
      memos.prepare("INSERT INTO memo (uid, content, payload) VALUES (?, ?, ?)").run(a, b, a);
      memos
        .prepare("INSERT INTO attachment (memo_id, filename, reference) VALUES (1, ?, ?)")
        .run(a, `https://${b}`);
    }),
  }),
  "Standard Notes": (a, b) => {
    const root = { type: "root", children: [{ type: "link", url: a, children: [{ text: b }] }, { type: a }] };
    const note = (text) => ({ uuid: a, content_type: "Note", created_at: a, content: { title: a, text } });
    return {
      "a.txt": JSON.stringify({
        version: "004",
        items: [b, `<p>${b}</p>`, JSON.stringify({ root })].map(note),
      }),
    };
  },
  logseq: (a, b) => ({
    "logseq/config.edn": a,
    "pages/a.md": `alias:: ${a}\nb:: ${b}\n\n- TODO ${a}\n\t- ${b}`,
  }),
  HTML: (a, b) => ({
    "a.html": `<title>${a}</title><a href="${a}">${b}</a><img src="${b}"><details><summary>${a}</summary>${b}`,
  }),
  "Notion HTML": (a, b) => ({
    [`Page ${ID}.html`]: `<article class="page"><h1 class="page-title">${a}</h1><table class="properties"><tr><th>${a}<td>${b}</table>${b}`,
  }),
  markdown: (a, b) => ({ "a.md": `---\ntitle: ${a}\ntags: ${b}\n---\n${b}`, "b.txt": a }),
  "JSON Lines": (a, b) => ({ "a.jsonl": `${JSON.stringify({ title: a, content: b, createdAt: a })}\n${b}` }),
};

test.for(Object.keys(FORMATS))(
  "generated %s files are accounted for, and bring no live markup",
  async (format, { db, user }) => {
    await fc.assert(
      fc.property(text, text, async (a, b) => {
        const { imported, present, skipped, notes, remarks } = await importFolder(
          db,
          user,
          FORMATS[format](a, b),
        );
        expect(imported + present + skipped).toBeGreaterThan(0);
        // A fault of the code's own would be reported as damage, in the engine's words.
        expect(remarks.join()).not.toMatch(/Cannot read|is not a function|call stack|URI malformed/);
        for (const note of notes.slice(-2)) expect(liveMarkupIn(note.content)).toEqual([]);
      }),
      { numRuns: 25 },
    );
  },
);
