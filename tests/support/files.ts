import { crc32, deflateSync } from "node:zlib";

/** A real PNG of one grey, so that different shades make different files. */
export function png(shade = 0, size = 8) {
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([word(data.length), body, word(crc32(body))]);
  };
  const row = Buffer.concat([Buffer.of(0), Buffer.alloc(size, shade)]);
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    chunk("IHDR", Buffer.concat([word(size), word(size), Buffer.of(8, 0, 0, 0, 0)])),
    chunk("IDAT", deflateSync(Buffer.concat(Array(size).fill(row)))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

function word(value) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

const FONTS = `/Latin << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>
  /Japanese << /Type /Font /Subtype /Type0 /BaseFont /HeiseiMin-W3 /Encoding /UniJIS-UCS2-H /DescendantFonts [<<
    /Type /Font /Subtype /CIDFontType0 /BaseFont /HeiseiMin-W3
    /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 2 >>
    /FontDescriptor << /Type /FontDescriptor /FontName /HeiseiMin-W3 /Flags 6 >> >>] >>`;

/**
 * A real PDF. A page is its lines of text, or else its deflated instructions. Japanese is in a font that is not
 * embedded, so only the character maps tell what it says.
 */
export function pdf(pages, trailer = "") {
  const show = (line) =>
    /^[ -~]*$/.test(line)
      ? `/Latin 12 Tf (${line}) Tj`
      : `/Japanese 12 Tf <${Buffer.from(line, "utf16le").swap16().toString("hex")}> Tj`;
  const draw = (text) => deflateSync(`BT 14 TL 50 750 Td ${text.split("\n").map(show).join(" T* ")} ET`);
  const objects = [
    "<< /Type /Catalog /Pages 2 0 R >>",
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, index) => `${3 + 2 * index} 0 R`).join(" ")}]
      /MediaBox [0 0 595 842] /Resources << /Font << ${FONTS} >> >> >>`,
    ...pages.flatMap((page, index) => {
      const stream = (Buffer.isBuffer(page) ? page : draw(page)).toString("latin1");
      return [
        `<< /Type /Page /Parent 2 0 R /Contents ${4 + 2 * index} 0 R >>`,
        `<< /Length ${stream.length} /Filter /FlateDecode >>\nstream\n${stream}\nendstream`,
      ];
    }),
  ];
  let body = "%PDF-1.4\n";
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(body.length).padStart(10, "0")} 00000 n \n`;
    body += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const end = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R ${trailer} >>\nstartxref\n${body.length}\n%%EOF`;
  return Buffer.from(body + table + end, "latin1");
}
