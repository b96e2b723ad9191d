import { expect, test } from "vitest";
import { identifyFile } from "#core/attachments/identify.ts";
import { measure } from "#core/attachments/pictures/measure.ts";
import { playerFor } from "#core/attachments/types.ts";
import { mediaHtml } from "#core/markdown/media.ts";
import { wav, webm } from "#tests/support/media.ts";

const ID = "0123456789abcdef";
const PHOTO = { type: "image/jpeg", picture: { kind: "still", width: 4000, height: 3000, isOpaque: 1 } };

function html(file, media = {}, options = {}) {
  const files = new Map([[ID, { url: "/file", name: "name", ...file }]]);
  return mediaHtml(
    { source: `attachments/${ID}/a`, alt: "", isInLink: false, ...media },
    { files, ...options },
  );
}

test.for([
  [{}, {}, 4000, 3000],
  [{ width: 100 }, {}, 100, 75],
  [{ height: 300 }, {}, 400, 300],
  [{ width: 100, height: 300 }, {}, 100, 75],
  [{}, { isInList: true }, 192, 144],
  [{ width: 100 }, { isInList: true }, 100, 75],
])("a photo asked for as %j with %j keeps its shape", ([media, options, width, height]) => {
  expect(html(PHOTO, media, options)).toContain(`width="${width}" height="${height}"`);
});

test("a narrow picture asks for a narrow copy, and links to its original", () => {
  expect(html(PHOTO, { width: 100 })).toMatch(
    /^<a class="picture" href="\/file" aria-label="name"><img .*src="\/file\?size=336".* 100vw, 100px"><\/a>$/,
  );
});

test.for([
  [PHOTO, "a"],
  [{ type: "audio/wav" }, "audio"],
  [{ type: "video/webm" }, "video"],
  [{ type: "audio/midi" }, "a"],
  [{ type: "application/pdf" }, "a"],
])("%j is an <%s>, but not inside a link", ([file, element]) => {
  expect(html(file)).toMatch(new RegExp(`^<${element} `));
  expect(html(file, { isInLink: true })).not.toMatch(/<(a|audio|video) /);
});

test.for([
  "a.png",
  "/logout",
  "//host.example/a.png",
  "javascript:alert(1)",
  "data:text/html,a",
  `attachments/${"0".repeat(16)}/a`,
])("%s loads nothing", (source) => {
  expect(html(PHOTO, { source, alt: "a" }, { showsRemotePictures: true })).toBe(
    '<span class="far-image">a</span>',
  );
});

test.for([
  ['width="120px" height="60"', 120, 60],
  ['viewBox="0 0 20 10" stroke-width="2"', 672, 336],
  ['width="100%" height="2em"', null, null],
])("an SVG with %s is measured without being drawn", async ([attributes, width, height]) => {
  expect(await measure("image/svg+xml", Buffer.from(`<svg ${attributes}/>`))).toMatchObject({
    width,
    height,
  });
});

const mp4 = (brand, ...tracks) =>
  `\0\0\0\x10ftyp${brand}\0\0\0\0${tracks.map((track) => `hdlr${"\0".repeat(8)}${track}`).join("")}`;
const ogg = (header) => `OggS${"\0".repeat(24)}${header}`;

test.for([
  ["WAV", wav(), "audio"],
  ["Opus", ogg("OpusHead"), "audio"],
  ["Vorbis", ogg("\x01vorbis\0"), "audio"],
  ["M4A", mp4("M4A "), "audio"],
  ["MP4 of sound", mp4("mp42", "soun"), "audio"],
  ["WebM of sound", webm("A_OPUS"), "audio"],
  ["MP4", mp4("mp42", "soun", "vide"), "video"],
  ["MOV", mp4("qt  "), "video"],
  ["WebM", webm(), "video"],
  ["Matroska", "\x1a\x45\xdf\xa3\x8b\x42\x82\x88matroska", "video"],
])("%s gets its player", async ([, bytes, player]) => {
  expect(playerFor(await identifyFile("a", Buffer.from(await bytes, "latin1")))).toBe(player);
});
