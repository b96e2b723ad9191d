import { createHash } from "node:crypto";
import { describe, expect, inject, test } from "vitest";
import { LIMITS } from "#core/limits.ts";
import { Bundle } from "#core/transfer/import/bundle.ts";
import { readEvernote } from "#core/transfer/import/readers/evernote/index.ts";
import { importFolder } from "#tests/support/importing.ts";
import { addUser, createInstallation } from "#tests/support/installation.ts";

const md5 = (bytes) => createHash("md5").update(bytes).digest("hex");
const enex = (...notes) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<en-export>${notes.join("\n")}</en-export>`;
const note = (title, body, rest = "") =>
  `<note><title>${title}</title><content><![CDATA[<?xml version="1.0"?><!DOCTYPE en-note SYSTEM "enml2.dtd"><en-note>${body}</en-note>]]></content>${rest}</note>`;
const resource = (bytes, name) =>
  `<resource><data encoding="base64">\n${Buffer.from(bytes).toString("base64")}\n</data><mime>text/plain</mime><resource-attributes><file-name>${name}</file-name></resource-attributes></resource>`;

/** Runs the reader alone. A stored file's id stands for its bytes. */
function read(text, pieceSize = 65_536) {
  const bytes = Buffer.from(text);
  async function* open() {
    for (let at = 0; at < bytes.length; at += pieceSize) yield bytes.subarray(at, at + pieceSize);
  }
  const bundle = new Bundle("", [{ path: "export", size: bytes.length, open }]);
  const attach = async (name, data) => ({ id: md5(data).slice(0, 16), name, type: "text/plain" });
  return Array.fromAsync(readEvernote({ bundle, timeZone: "UTC", attach }));
}

const readOne = async (body, rest) => (await read(enex(note("One", body, rest))))[0];
const linkTo = (bytes, name) => `[${name}](attachments/${md5(bytes).slice(0, 16)}/${name})`;

describe("a note's fields", () => {
  test("title, dates and tags are read, however they are padded", async () => {
    const rest =
      "<created>\n 20200102T030405Z\n</created><updated>19691231T230000Z</updated><tag> a b </tag><tag>c</tag>";
    expect(await read(enex(note("\n Salt &amp; caf&#233; ", "x", rest)))).toMatchObject([
      {
        title: "Salt & café",
        createdAt: Date.UTC(2020, 0, 2, 3, 4, 5),
        updatedAt: -3_600_000,
        tags: ["a b", "c"],
      },
    ]);
  });

  test.each(["10101T000000Z", "20210230T000000Z", "soon"])(
    "the date %s is quoted in a remark",
    async (date) => {
      expect(await readOne("x", `<created>${date}</created>`)).toMatchObject({
        createdAt: undefined,
        remarks: [expect.stringContaining(date)],
      });
    },
  );

  test("attributes become front matter", async () => {
    const attributes =
      "<author>A: B</author><source>mobile</source><source-url>https://a.test/</source-url><altitude>0</altitude>";
    const { content } = await readOne("x", `<note-attributes>${attributes}</note-attributes>`);
    expect(content).toBe('---\nauthor: "A: B"\nsource: https://a.test/\n---\n\nx');
  });
});

describe("a note's text", () => {
  test.each([
    [
      "boxes",
      '<div><en-todo checked="true"/>a</div><div><en-todo/>b</div><div>c</div>',
      "- [x] a\n- [ ] b\n\nc",
    ],
    [
      "checklists",
      '<ul style="--en-todo:true"><li style="--en-checked:true"><div>a</div></li><li><p>b</p></li></ul>',
      "- [x] a\n- [ ] b",
    ],
    [
      "code",
      '<div style="--en-codeblock:true; --en-syntaxLanguage:go"><div>a</div><div><br/></div><div>&nbsp;b</div></div>',
      "```go\na\n\n b\n```",
    ],
    ["highlights", '<span style="--en-highlight:yellow">a</span>', "==a=="],
    ["note links", '<a href="evernote:///view/1/s1/a/a/">Plan</a>', "[[Plan]]"],
    [
      "web links to notes",
      '<a href="https://share.evernote.com/note/1">Plan</a>',
      "[[Plan]] [↗](https://share.evernote.com/note/1)",
    ],
    ["nested CDATA", "<![CDATA[a </content> b]]>", "a </content> b"],
  ])("keeps %s", async (_, body, content) => {
    expect(await readOne(body)).toMatchObject({ content, remarks: [] });
  });

  test("tasks stand where their group is, in order, and others at the end", async () => {
    const task = (title, group, rest) =>
      `<task><title>${title}</title><taskGroupNoteLevelID>${group}</taskGroupNoteLevelID>${rest}</task>`;
    const { title, content } = await readOne(
      '<div style="--en-task-group:true; --en-id:g">Content not supported</div><div>after</div>',
      task(
        "b",
        "g",
        "<sortWeight>B</sortWeight><dueDate>20220101T230000Z</dueDate><timeZone>Asia/Tokyo</timeZone>",
      ) +
        task("a", "g", "<sortWeight>A</sortWeight><taskStatus>completed</taskStatus>") +
        task("c", "lost", "<reminder><reminderDate>20220101T090000Z</reminderDate></reminder>"),
    );
    expect(title).toBe("One");
    expect(content).toBe(
      "- [x] a\n- [ ] b due:2022-01-01 at 23:00\n\nafter\n\n- [ ] c (reminder 2022-01-01 09:00)",
    );
  });

  test("encrypted text is kept, with a remark", async () => {
    expect(await readOne('<en-crypt hint="pet">QUJD</en-crypt>')).toMatchObject({
      content: "Encrypted text (hint: pet)\n\n```\nQUJD\n```",
      remarks: [expect.stringContaining("encrypted")],
    });
  });
});

describe("attachments", () => {
  test.each([1, 7, 65_536])("stand in their place, with the file read %i bytes at a time", async (size) => {
    const bytes = "é".repeat(500);
    const wrapped = resource(bytes, "a.txt").replaceAll("w6nDqcOp", "w6n&#10;DqcOp");
    const [{ content }] = await read(
      enex(note("One", `é <en-media hash="${md5(bytes)}"/> b`, wrapped)),
      size,
    );
    expect(content).toBe(`é ${linkTo(bytes, "a.txt")} b`);
  });

  test("an image in a data: address is stored", async () => {
    expect((await readOne('<img src="data:image/png;base64,QUJD"/>')).content).toBe(
      linkTo("ABC", "image.png"),
    );
  });

  test("a missing, empty or oversized one costs only a remark", async () => {
    const rest =
      resource("", "empty.txt") +
      resource(Buffer.alloc(LIMITS.attachment + 1), "big.txt") +
      resource("a", "a.txt");
    expect(await readOne('<en-media hash="feed"/>', rest)).toMatchObject({
      attachments: [{ name: "a.txt" }],
      remarks: [/not in the export/, /empty.txt.*empty/, /big.txt.*50 MB/].map((text) =>
        expect.stringMatching(text),
      ),
    });
  }, 30_000);
});

describe("a damaged export", () => {
  test("gives the notes before a cut, and says where the cut is", async () => {
    expect(await read(enex(note("One", "a"), note("Two", "b")).slice(0, -40))).toMatchObject([
      { title: "One" },
      { skipped: expect.stringContaining("cut off in note 2, “Two”") },
    ]);
  });

  test("an unclosed element costs no other note", async () => {
    const found = await read(
      enex("<note><title>One</title><tag>a</note>", "<note><title>Two</title>", note("Three", "c")),
    );
    expect(found.map(({ title }) => title)).toEqual(["One", "Two", "Three"]);
  });

  test("stray text after the content is kept, without the CDATA mark", async () => {
    const [{ content }] = await read(enex(note("One", "<div>a</div>")).replace("]]>", "]]> b"));
    expect(content).toBe("a\nb");
  });

  test("entities that it declares are not expanded", async () => {
    const doctype = '<!DOCTYPE en-export [<!ENTITY own "expanded">]><en-export>';
    expect(await read(enex(note("&own;", "a")).replace("<en-export>", doctype))).toMatchObject([
      { title: "&own;" },
    ]);
  });

  test("one with no notes says so", async () => {
    expect(await read(enex())).toMatchObject([{ skipped: "The export holds no notes." }]);
  });
});

test("a file that only mentions the format is left for other readers", async () => {
  expect(await read("Exports begin with <en-export>.")).toEqual([]);
});

test("an import skips an empty note, stores each file, and adds nothing the second time", async () => {
  await using installation = await createInstallation(inject("postgres"));
  const { db } = installation;
  const owner = await addUser(db, "Ann");
  const files = {
    "Work.xml": enex(note("", ""), note("One", "a", resource("first", "a.txt") + resource("2nd", "b.txt"))),
  };
  const { notes, remarks } = await importFolder(db, owner, files);
  expect(notes[0].attachments.map(({ size }) => size).sort()).toEqual([3, 5]);
  expect(remarks).toEqual([expect.stringMatching(/Work.xml, note 1: The note is empty/)]);
  expect(await importFolder(db, owner, files)).toMatchObject({ imported: 0, present: 1 });
});
