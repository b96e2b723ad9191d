// sharp works on libuv's threads, so it needs none of the pool's.
import type { Sharp, SharpOptions } from "sharp";
import { LIMITS } from "#core/limits.ts";

export type Open = (bytes: Uint8Array, options?: SharpOptions) => Sharp;

let loading: Promise<Open> | undefined;

/** On first use, since most commands never see a picture. */
export function loadSharp(): Promise<Open> {
  loading ??= import("sharp").then(({ default: sharp }) => {
    // What it makes is kept in the database, and never made again.
    sharp.cache(false);
    // An SVG is never drawn here, not even one that poses as something else.
    sharp.block({ operation: ["VipsForeignLoadSvg"] });
    // Like a browser, it shows what it can of a flawed picture.
    return (bytes, options) => sharp(bytes, { failOn: "none", limitInputPixels: LIMITS.pixels, ...options });
  });
  return loading;
}
