import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { build, type Plugin } from "vite";

/** The packages that run in the worker. */
const PACKAGES =
  /^(react|react-dom|react-router|idb|zod|diff|markdown-it.*|katex|highlight\.js|sanitize-html|htmlparser2|yaml)(\/|$)/;

/** A sandboxed frame is not served by the worker, and the rest is for no page. */
const NOT_KEPT = /\.(br|gz|html|md)$|^server-build|^\./;

/** Builds app/device into one script, beside the client's build, whose manifest it takes. */
export async function buildServiceWorker(
  client: string,
  future: object,
  routeDiscovery: unknown,
): Promise<void> {
  const entries = await readdir(client, { recursive: true, withFileTypes: true });
  const files = entries
    .filter((entry) => entry.isFile() && !NOT_KEPT.test(entry.name))
    .map(({ parentPath, name }) => join(parentPath, name).slice(client.length).replaceAll("\\", "/"))
    .filter((path) => !path.includes("/."));
  const manifest = await readFile(
    join(client, files.find((path) => path.startsWith("/assets/manifest-")) ?? ""),
    "utf8",
  );
  const assets = JSON.parse(manifest.slice(manifest.indexOf("{"), manifest.lastIndexOf("}") + 1));

  await build({
    configFile: false,
    logLevel: "warn",
    publicDir: false,
    plugins: [withoutServer()],
    resolve: { alias: { "#core/on-first-use.ts": "#app/device/on-first-use.ts" } },
    define: { "import.meta.env.BUILD": JSON.stringify({ assets, files, future, routeDiscovery }) },
    build: {
      outDir: client,
      emptyOutDir: false,
      modulePreload: false,
      chunkSizeWarningLimit: 2_000,
      license: { fileName: "service-worker-licenses.md" },
      rolldownOptions: {
        input: { "service-worker": "app/device/worker.ts" },
        output: { entryFileNames: "[name].js", format: "iife" },
        checks: { moduleLevelDirective: false, emptyImportMeta: false },
        treeshake: { manualPureFunctions: ["sql"] },
      },
    },
  });
}

/**
 * The worker takes components from route modules, and pure functions from the server's. What it does not use is
 * shaken out, and the build fails if anything is left that needs Node or one of the server's packages.
 */
function withoutServer(): Plugin {
  return {
    name: "without-server",
    enforce: "pre",
    async resolveId(source, importer, { kind }) {
      if (!importer || importer.includes("node_modules") || source.startsWith("\0") || PACKAGES.test(source))
        return undefined;
      // What a page loads on demand, it never needs for rendering.
      if (kind === "dynamic-import" || !/^[.#]/.test(source) || source.endsWith(".css"))
        return { id: source, external: true, moduleSideEffects: false };
      const resolved = await this.resolve(source, importer);
      return resolved && { ...resolved, moduleSideEffects: false };
    },
    generateBundle(_, bundle) {
      const left = Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.imports : []));
      if (left.length > 0) this.error(`The service worker cannot import ${left.join(", ")}.`);
    },
  };
}
