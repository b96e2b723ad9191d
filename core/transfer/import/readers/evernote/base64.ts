import { createHash } from "node:crypto";
import { LIMITS } from "#core/limits.ts";

export interface Data {
  md5: string;
  /** Undefined when over the limit for an attachment. Valid only until the next file is decoded. */
  bytes: Buffer | undefined;
}

const NOT_BASE64 = /&#?\w+;|<!\[CDATA\[|[^A-Za-z\d+/]/g;
const UNFINISHED_MARKUP = /&#?\w*$|<[![A-Z]*$/;

/** Decodes one file after another into the same memory, so that large ones do not pile up as garbage. */
export class Base64Decoder {
  #space: Buffer | undefined;

  async decode(stream: (take: (piece: string) => void) => Promise<void>): Promise<Data> {
    // The system gives it memory only as far as it is written to.
    this.#space ??= Buffer.allocUnsafeSlow(LIMITS.attachment);
    const [space, hash] = [this.#space, createHash("md5")];
    let [size, held] = [0, ""];
    const append = (digits: string): void => {
      const bytes = Buffer.from(digits, "base64");
      hash.update(bytes);
      if (size < space.length) bytes.copy(space, size);
      size += bytes.length;
    };

    await stream((piece) => {
      const text = held + piece;
      const unfinished = UNFINISHED_MARKUP.exec(text.slice(-8))?.[0] ?? "";
      const digits = text.slice(0, text.length - unfinished.length).replace(NOT_BASE64, "");
      const whole = digits.length - (digits.length % 4);
      append(digits.slice(0, whole));
      held = digits.slice(whole) + unfinished;
    });
    append(held);
    return { md5: hash.digest("hex"), bytes: size <= space.length ? space.subarray(0, size) : undefined };
  }
}
