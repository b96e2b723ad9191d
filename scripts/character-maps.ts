import { readdirSync, readFileSync } from "node:fs";
import type { Plugin } from "vite";

const MAPS = new URL("cmaps/", import.meta.resolve("pdfjs-dist/package.json"));

/** Copies the tables that Chinese, Japanese and Korean PDFs refer to, with their licence: 1 MB of a 38 MB package. */
export function characterMaps(): Plugin {
  return {
    name: "character-maps",
    applyToEnvironment: ({ name }) => name === "ssr",
    generateBundle() {
      for (const name of readdirSync(MAPS))
        this.emitFile({
          type: "asset",
          fileName: `cmaps/${name}`,
          source: readFileSync(new URL(name, MAPS)),
        });
    },
  };
}
