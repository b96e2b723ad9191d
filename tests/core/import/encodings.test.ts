import { expect } from "vitest";
import { resolveLinks } from "#core/notes/links.ts";
import { Decoder, decodeText } from "#core/transfer/import/decode.ts";
import { ENCODINGS, encoding } from "#core/transfer/import/encodings.ts";
import { png } from "#tests/support/files.ts";
import { importFolder } from "#tests/support/importing.ts";
import { encoded, windowsZip } from "#tests/support/legacy.ts";
import { test } from "#tests/support/test.ts";

const RUSSIAN = "Список покупок\nКупить хлеб и молоко, позвонить маме.";
const JAPANESE = "買い物リスト\n牛乳とパンを買う。予定表を確認する。";
const CHINESE = "购物清单\n买牛奶和面包，给妈妈打电话。";
const contents = ({ notes }) => notes.map(({ content }) => content);
const titles = ({ notes }) => notes.map(({ title }) => title).sort();

test.for([
  ["windows-1251", RUSSIAN],
  ["koi8-r", RUSSIAN],
  ["ibm866", RUSSIAN],
  ["shift_jis", JAPANESE],
  ["euc-jp", JAPANESE],
  ["gb18030", CHINESE],
  ["big5", "購物清單\n買牛奶和麵包，給媽媽打電話。"],
  ["euc-kr", "장보기 목록\n우유와 빵을 사고 똠얌꿍을 만든다."],
  ["windows-1253", "Λίστα για ψώνια: ψωμί και γάλα."],
  ["windows-1255", "רשימת קניות: לחם וחלב, להתקשר לאמא."],
  ["windows-1256", "قائمة التسوق: الخبز والحليب."],
  ["windows-1254", "Alışveriş listesi: ekmek, süt ve yoğurt."],
  ["windows-1250", "Kupić chleb i masło, zadzwonić do księgowej."],
  ["windows-1252", "café"],
  ["windows-1252", "Größe: 12 m², 5 °C, ½ Tasse, 3 €"],
  ["windows-1252", "It’s “done” – £5"],
  ["windows-1252", "Mañana, São João"],
])("a short file in %s is read alone: %j", async ([name, text], { db, user }) => {
  const result = await importFolder(db, user, { "a.txt": encoded(text, name) });
  expect(contents(result)).toEqual([text]);
  expect(result.remarks).toEqual([expect.stringContaining(`guessed: ${ENCODINGS[name]} for “a.txt”. If`)]);
});

test("a file that says little is read as its collection is, and the guess is named once", async ({
  db,
  user,
}) => {
  const files = {
    "a.md": encoded(RUSSIAN, "windows-1251"),
    "b.md": encoded("я", "windows-1251"),
    "c.md": "é",
  };
  const result = await importFolder(db, user, files);
  expect(contents(result)).toEqual([RUSSIAN, "я", "é"]);
  expect(result.remarks).toEqual([expect.stringContaining("(Windows-1251) for “a.md”, “b.md”.")]);
});

test("a collection that mixes encodings is read in each, and says so", async ({ db, user }) => {
  const result = await importFolder(db, user, {
    "a.txt": encoded(RUSSIAN, "windows-1251"),
    "b.txt": encoded(JAPANESE, "shift_jis"),
    "c.txt": encoded(CHINESE, "gb18030"),
  });
  expect(contents(result)).toEqual([RUSSIAN, JAPANESE, CHINESE]);
  expect(result.remarks).toEqual([expect.stringMatching(/mix encodings.*1251.*Shift_JIS.*GBK/)]);
});

test("a chosen encoding overrides the guess, and spares UTF-8", async ({ db, user }) => {
  const files = { "a.md": encoded("я", "windows-1251"), "b.md": "café" };
  const result = await importFolder(db, user, files, { encoding: "windows-1251" });
  expect([contents(result), result.remarks]).toEqual([["я", "café"], []]);
});

test("a stray byte in UTF-8 garbles nothing else", async ({ db, user }) => {
  const result = await importFolder(db, user, {
    "a.md": Buffer.concat([Buffer.from(CHINESE), Buffer.of(0x92)]),
    "b.md": encoded(RUSSIAN, "windows-1251"),
  });
  expect(contents(result)).toEqual([`${CHINESE}’`, RUSSIAN]);
  expect(result.remarks).toContainEqual(expect.stringContaining("a.md: Some of its bytes are not valid"));
});

test("JSON in Shift_JIS is read, though 表 ends in a backslash and comes late", async ({ db, user }) => {
  const lines = [{ content: "x".repeat(150_000) }, { content: JAPANESE }].map((note) => JSON.stringify(note));
  const result = await importFolder(db, user, {
    "a.jsonl": encoded(lines.join("\n"), "shift_jis"),
    "notes.json": encoded('{"activeNotes":[{"content":"予定表"}]}', "shift_jis"),
  });
  expect([result.skipped, result.notes[0].title, result.notes[2].content]).toEqual([0, "予定表", JAPANESE]);
});

test.for([
  '<?xml version="1.0" encoding="koi8-r"?><a>да</a>',
  '<!DOCTYPE html><meta charset="KOI8-R">да',
  '<html><meta http-equiv="Content-Type" content="text/html; charset=koi8-r">да',
])("what a file declares holds, unless it has been saved again as UTF-8: %s", (text) => {
  expect(decodeText(encoded(text, "koi8-r"), "windows-1251").text).toBe(text);
  expect(decodeText(Buffer.from(text)).text).toBe(text);
});

test("Korean has the syllables that Windows adds, however it is cut up", () => {
  const decoder = new Decoder("euc-kr");
  const pieces = Array.from(Buffer.from("81418c63b0a1a141c652", "hex"), (byte) => Buffer.of(byte));
  expect(pieces.map((piece) => decoder.write(piece)).join("") + decoder.end()).toBe("갂똠가좥힣");
});

test("a ZIP with names in GBK keeps its titles, its link and its picture", async ({ db, user }) => {
  const files = {
    "购物清单.md": "见 [[会议记录]]\n\n![[图片.png]]",
    "会议记录.md": "周一",
    "图片.png": png(),
  };
  const { notes, remarks } = await importFolder(db, user, { "a.zip": await windowsZip(files, "gb18030") });
  const [meeting, list] = notes;
  expect([meeting.title, list.title, list.attachments[0].name]).toEqual(["会议记录", "购物清单", "图片.png"]);
  expect((await resolveLinks(db, user, list.key, ["会议记录"])).get("会议记录").id).toBe(meeting.id);
  expect(remarks).toEqual([expect.stringMatching(/a.zip: The names .* guessed: Chinese, simplified/)]);
});

test.for([undefined, "windows-1251"])(
  "a ZIP's names are in the DOS code page and its texts are not, with %s chosen",
  async (chosen, { db, user }) => {
    const archive = await windowsZip({ "Список.txt": encoded(RUSSIAN, "windows-1251") }, "ibm866");
    const { notes } = await importFolder(db, user, { "a.zip": archive }, { encoding: chosen });
    expect(notes).toMatchObject([{ title: "Список", content: RUSSIAN }]);
  },
);

test.for([
  ["shift_jis", "予定表"],
  ["ibm850", "Reunião"],
  ["ibm852", "Książki do pożyczenia"],
])("a name in %s is read: %s", async ([name, title], { db, user }) => {
  const archive = await windowsZip({ [`${title}.md`]: "text" }, name);
  expect(titles(await importFolder(db, user, { "a.zip": archive }))).toEqual([title]);
});

test("an encoding is chosen by any of its usual names", () => {
  const aliases = ["CP1251", "sjis", "gb2312", "cp949", "latin1", " 866 ", "cp437", "utf8", "", undefined];
  expect(aliases.map((alias) => encoding.parse(alias)).join()).toBe(
    "windows-1251,shift_jis,gb18030,euc-kr,windows-1252,ibm866,ibm437,utf-8,,",
  );
  expect(encoding.safeParse("klingon").error.issues[0].message).toContain("“klingon” is not an encoding");
  for (const name of Object.keys(ENCODINGS))
    expect(decodeText(Buffer.from("plain"), encoding.parse(name)).text).toBe("plain");
});
