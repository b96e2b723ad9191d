// Real pictures, sound and video, made on the spot.
import { randomBytes } from "node:crypto";
import sharp from "sharp";
import { identifyFile } from "#core/attachments/identify.ts";
import { storeFile } from "#core/attachments/store.ts";

export async function store(db, user, name, bytes) {
  return storeFile(db, user, await identifyFile(name, Buffer.from(await bytes)));
}

/** Writes `![…](…)`, whatever the file is. */
export const embed = ({ id, name }) => `![${name}](attachments/${id}/${name})`;

export function canvas(width, height, background = "#c83232") {
  return sharp({ create: { width, height, channels: 3, background } });
}

/** Over 5 MB, with noise at every scale, so that a small copy is as hard to compress as the whole. */
export async function noisyPhoto() {
  const noise = (width) => {
    const raw = { width, height: (width * 3) / 4, channels: 3 };
    return sharp(randomBytes(raw.width * raw.height * 3), { raw })
      .resize(3200)
      .raw()
      .toBuffer();
  };
  const [coarse, middle, fine, grain] = await Promise.all([12, 60, 240, 3200].map(noise));
  const pixels = grain.map((value, at) => (coarse[at] + middle[at] + fine[at] + value) / 4);
  return sharp(pixels, { raw: { width: 3200, height: 2400, channels: 3 } })
    .jpeg({ quality: 95 })
    .toBuffer();
}

export async function animation(format) {
  const frames = await Promise.all(
    ["red", "blue"].map((colour) => canvas(800, 400, colour).png().toBuffer()),
  );
  return sharp(frames, { join: { animated: true } }).toFormat(format, { loop: 0, delay: [100, 100] });
}

/** A minute of silence. */
export function wav() {
  const bytes = Buffer.alloc(44 + 60 * 8_000, 128);
  bytes.write("RIFF....WAVEfmt ");
  bytes.writeUInt32LE(bytes.length - 8, 4);
  // PCM, one channel, 8 kHz, 8 bits.
  bytes.write("1000000001000100401f0000401f000001000800", 16, "hex");
  bytes.write("data", 36);
  bytes.writeUInt32LE(bytes.length - 44, 40);
  return bytes;
}

/** A minute of one picture. A lossy WebP is a VP8 key frame behind a header of 20 bytes. */
export async function webm(codec = "V_VP8") {
  const frame = (await canvas(64, 36).webp().toBuffer()).subarray(20);
  const hex = (digits) => Buffer.from(digits, "hex");
  const number = (value) => hex(value.toString(16).padStart(8, "0"));
  const element = (id, ...parts) => {
    const body = Buffer.concat(
      parts.map((part) => (typeof part === "number" ? number(part) : Buffer.from(part))),
    );
    return Buffer.concat([hex(id), number(0x1000_0000 + body.length), body]);
  };
  const duration = Buffer.alloc(4);
  duration.writeFloatBE(60_000);
  const size = element("e0", element("b0", 64), element("ba", 36));
  const track = element("ae", element("d7", 1), element("83", 1), element("86", codec), size);
  const clusters = Array.from({ length: 240 }, (_, index) =>
    element("1f43b675", element("e7", index * 250), element("a3", hex("81000080"), frame)),
  );
  const info = element("1549a966", element("2ad7b1", 1_000_000), element("4489", duration));
  return Buffer.concat([
    element("1a45dfa3", element("4282", "webm")),
    element("18538067", info, element("1654ae6b", track), ...clusters),
  ]);
}

export const PDF = `%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 200 100]/Contents 4 0 R>> endobj
4 0 obj <</Length 17>> stream
20 20 160 60 re f
endstream endobj
trailer <</Root 1 0 R>>
%%EOF`;

export const BLACK_SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="120" height="60"><circle cx="60" cy="30" r="20"/></svg>';
