// Decoders by name: Node's own, and those that it lacks.

export interface ByteDecoder {
  decode(bytes?: Buffer, options?: { stream: boolean }): string;
}

const HEBREW = charactersIn("windows-1255", 0xe0, 0xfa);

/** The upper halves of the DOS code pages, in which Windows still writes the names in a ZIP. */
export const DOS_PAGES: Record<string, string> = {
  ibm437:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
    "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xA0",
  ibm737:
    "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩαβγδεζηθικλμνξοπρσςτυφχψ░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
    "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀ωάέήϊίόύϋώΆΈΉΊΌΎΏ±≥≤ΪΫ÷≈°∙·√ⁿ²■\xA0",
  ibm850:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
    "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xAD±‗¾¶§÷¸°¨·¹³²■\xA0",
  ibm852:
    "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐" +
    "└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\xAD˝˛ˇ˘§÷¸°¨˙űŘř■\xA0",
  ibm857:
    "ÇüéâäàåçêëèïîıÄÅÉæÆôöòûùİÖÜø£ØŞşáíóúñÑĞğ¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐" +
    "└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ºªÊËÈ\uFFFDÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµ\uFFFD×ÚÛÙìÿ¯´\xAD±\uFFFD¾¶§÷¸°¨·¹³²■\xA0",
  ibm862:
    `${HEBREW}¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐` +
    "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xA0",
};

let addedSyllables: string[] | undefined;

export function decoderOf(encoding: string): ByteDecoder {
  if (encoding === "euc-kr") return windows949();
  const page = DOS_PAGES[encoding];
  if (!page) return new TextDecoder(encoding);
  const upper = (byte: string): string => page.charAt(byte.charCodeAt(0) - 0x80);
  return { decode: (bytes) => bytes?.toString("latin1").replace(/[\x80-\xFF]/g, upper) ?? "" };
}

/** What an encoding has from one code to another. Of two bytes, the second is taken from `lowestTrail` up. */
export function charactersIn(encoding: string, first: number, last: number, lowestTrail = 0xa1): string {
  const decoder = new TextDecoder(encoding);
  return Array.from({ length: last - first + 1 }, (_, index) => first + index)
    .filter((code) => code <= 0xff || code % 256 >= lowestTrail)
    .map((code) => decoder.decode(Buffer.from(code.toString(16), "hex")))
    .filter((character) => /^\p{L}$/u.test(character))
    .join("");
}

/** Node's EUC-KR lacks the syllables that Windows adds, which fill the free codes in Unicode's order. */
function windows949(): ByteDecoder {
  const standard = new TextDecoder("euc-kr");
  const character = (pair: string): string => {
    const [lead, trail] = [pair.charCodeAt(0), pair.charCodeAt(1)];
    const isAdded = lead < 0xa1 || trail < 0xa1;
    return isAdded ? addedSyllable(lead, trail) : standard.decode(Buffer.of(lead, trail));
  };
  let held = "";
  return {
    decode(bytes, options) {
      const text = held + (bytes?.toString("latin1") ?? "");
      held = "";
      return text.replace(/[\x81-\xFE][A-Za-z\x81-\xFE]|[\x80-\xFF]/g, (match, offset) => {
        if (match.length === 2) return character(match);
        if (options?.stream && offset === text.length - 1) held = match;
        return held ? "" : "\uFFFD";
      });
    },
  };
}

function addedSyllable(lead: number, trail: number): string {
  if (!addedSyllables) {
    const all = Array.from({ length: 11_172 }, (_, index) => String.fromCharCode(0xac00 + index));
    addedSyllables = [...new Set(all).difference(new Set(charactersIn("euc-kr", 0xb0a1, 0xc8fe)))];
  }
  const row = lead < 0xa1 ? (lead - 0x81) * 178 : 32 * 178 + (lead - 0xa1) * 84;
  const column = trail - (trail > 0x80 ? 0x4d : trail > 0x60 ? 0x47 : 0x41);
  return addedSyllables[row + column] ?? "\uFFFD";
}
