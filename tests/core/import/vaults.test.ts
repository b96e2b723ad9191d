import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { renderNote } from "#core/markdown/render.ts";
import { resolveLinks } from "#core/notes/links.ts";
import { png } from "#tests/support/files.ts";
import { importFolder, importPath, zip } from "#tests/support/importing.ts";
import { test } from "#tests/support/test.ts";

/** The text of the note that each of the first note's links leads to. */
async function destinations(db, user, files) {
  const { notes } = await importFolder(db, user, files);
  const home = notes.find(({ title }) => title === "Home");
  const targets = home.content.match(/(?<=\[\[)[^\]|]+/g);
  const found = await resolveLinks(db, user, home.key, targets);
  return targets.map((target) => notes.find(({ id }) => id === found.get(target)?.id)?.content);
}

test("a link leads to the namesake that has its heading or block", async ({ db, user }) => {
  const files = {
    "Home.md": "[[Templates#Dates]] [[Templates#^clip]] [[Templates#Dates|again]]",
    "A web clipper/Templates.md": "Clipper. ^clip",
    "Plugins/Templates.md": "## Dates",
  };
  expect(await destinations(db, user, files)).toEqual(["## Dates", "Clipper. ^clip", "## Dates"]);
});

test("otherwise it leads to the nearest", async ({ db, user }) => {
  const files = { "b/c/Home.md": "[[Plan#Gone]]", "a/Plan.md": "far", "b/d/e/Plan.md": "near" };
  expect(await destinations(db, user, files)).toEqual(["near"]);
});

test("a link by an alias leads to its note", async ({ db, user }) => {
  const text = "---\naliases: [AI]\n---\nText.";
  const files = { "Home.md": "[[AI]] [[Artificial intelligence|AI]]", "Artificial intelligence.md": text };
  expect(await destinations(db, user, files)).toEqual([text, text]);
});

test("embeds stay embeds, with their widths and pages", async ({ db, user }) => {
  const { notes } = await importFolder(db, user, {
    "A plan.md":
      "![[Budget#^total]] ![](Budget.md) ![[logo.png|100]] ![[memo.ogg#t=9]] ![[paper.pdf#page=3]] [see](paper.pdf#page=4)",
    "Budget.md": "The total is 900. ^total",
    "logo.png": png(),
    "memo.ogg": Buffer.concat([
      Buffer.from("OggS"),
      Buffer.alloc(24),
      Buffer.from("\x01vorbis"),
      Buffer.alloc(29),
    ]),
    "paper.pdf": "%PDF-1.4\n%%EOF\n",
  });
  const [{ content, attachments }] = notes;
  expect(content.replace(/attachments\/\w+\//g, "")).toBe(
    "![[Budget#^total]] ![[Budget]] ![logo.png|100](logo.png) ![memo.ogg](memo.ogg#t=9) ![paper.pdf](paper.pdf#page=3) [see](paper.pdf#page=4)",
  );
  const files = new Map(attachments.map((file) => [file.id, { ...file, url: `/${file.name}` }]));
  const html = renderNote(`${content} ![[paper.pdf#page=5]]`, { files });
  expect(html).toContain('<audio src="/memo.ogg#t=9"');
  expect(html.match(/(?<=href="\/paper.pdf)[^"]*/g)).toEqual(["#page=3", "#page=4", "#page=5"]);
});

test.for([
  '+++\ntitle = "Spring sowing"\ndate = 2021-03-05T10:00:00Z\ntags = ["garden"]\ndraft = true\n+++\nSow.',
  '+++\ntitle = "Spring sowing"\ndate = 2021-03-05T19:00:00\ndraft = true\n[taxonomies]\ntags = ["garden"]\n+++\nSow.',
  '{\n  "title": "Spring sowing",\n  "date": "2021-03-05T10:00:00Z",\n  "categories": ["garden"],\n  "draft": true\n}\nSow.',
])("a site's front matter is read: %j", async (text, { db, user }) => {
  const { notes } = await importFolder(db, { ...user, timeZone: "Asia/Tokyo" }, { "a.md": text });
  expect(notes).toMatchObject([
    {
      title: "Spring sowing",
      createdAt: Date.parse("2021-03-05T10:00Z"),
      content: "---\ndraft: true\n---\nSow.\n\n#garden",
    },
  ]);
});

test("TOML that does not parse is kept and reported", async ({ db, user }) => {
  expect(await importFolder(db, user, { "a.md": "+++\ntitle = \n+++\nSow." })).toMatchObject({
    notes: [{ content: "+++\ntitle = \n+++\nSow." }],
    remarks: [expect.stringContaining("not valid TOML")],
  });
});

test("a Jekyll post has the day in its name, and its categories as tags", async ({ db, user }) => {
  const text = "---\nlayout: post\ntitle: First post\ncategories: [garden]\n---\nHello.";
  const { notes } = await importFolder(
    db,
    { ...user, timeZone: "UTC" },
    { "2019-06-01-jekyll-post.md": text },
  );
  expect(notes).toMatchObject([
    {
      title: "First post",
      createdAt: Date.parse("2019-06-01"),
      content: "---\nlayout: post\n---\nHello.\n\n#garden",
    },
  ]);
});

test("a page that is a folder has the folder's name", async ({ db, user }) => {
  const paths = ["bread/index.md", "posts/_index.md", "posts/soup/index.md", "wiki/a.md", "wiki/index.md"];
  const { notes } = await importFolder(db, user, Object.fromEntries(paths.map((path) => [path, "text"])));
  expect(notes.map(({ title }) => title)).toEqual(["bread", "posts", "soup", "a", "index"]);
});

test.for(["# Bread\n\nKnead.", "Knead."])(
  "a TextBundle of %j is one note, in a folder, as the folder or as a pack",
  async (text, { db, user, installation }) => {
    const files = { "text.md": text, "info.json": '{"version":2,"type":"net.daringfireball.markdown"}' };
    const path = join(installation.folder, "given", "Bread.textbundle");
    mkdirSync(path, { recursive: true });
    for (const [name, content] of Object.entries(files)) writeFileSync(join(path, name), content);

    const note = { notes: [{ title: "Bread", content: "Knead." }], remarks: [] };
    expect(await importPath(db, user, path)).toMatchObject({ ...note, imported: 1 });
    expect(await importPath(db, user, join(path, ".."))).toMatchObject({ ...note, present: 1 });
    expect(await importFolder(db, user, { "Bread.textpack": await zip(files) })).toMatchObject({
      ...note,
      present: 1,
    });
  },
);
