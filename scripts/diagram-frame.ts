import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { type Plugin, transformWithOxc } from "vite";

const MERMAID = new URL("..", import.meta.resolve("@mermaid-js/tiny"));
const SCRIPT = new URL("../app/features/code-blocks/frame.ts", import.meta.url);

/**
 * Builds the document that draws diagrams, and gives its address as `import.meta.env.DIAGRAM_FRAME`. It is one file,
 * so that its policy can forbid every request, and since a sandboxed frame's own requests would carry no cookies for
 * a proxy that asks for them.
 */
export async function diagramFrame(): Promise<Plugin> {
  const html = await frameHtml();
  const fileName = `assets/diagram-frame-${hash("sha256", html).slice(0, 8)}.html`;
  return {
    name: "diagram-frame",
    config: () => ({ define: { "import.meta.env.DIAGRAM_FRAME": JSON.stringify(`/${fileName}`) } }),
    configureServer({ middlewares }) {
      middlewares.use(`/${fileName}`, (_, response) =>
        response.setHeader("Content-Type", "text/html").end(html),
      );
    },
    generateBundle() {
      if (this.environment.name === "client") this.emitFile({ type: "asset", fileName, source: html });
    },
  };
}

async function frameHtml(): Promise<string> {
  const ours = await transformWithOxc(readFileSync(SCRIPT, "utf8"), SCRIPT.pathname);
  const [library, script] = [inline(ofMermaid("dist/mermaid.tiny.js")), inline(ours.code)];
  const allowed = [library, script].map((code) => `'sha256-${hash("sha256", code, "base64")}'`).join(" ");
  const policy = `default-src 'none'; script-src ${allowed}; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Diagrams</title>
<!-- Mermaid

${ofMermaid("LICENSE")}
${ofMermaid("THIRD_PARTY_NOTICES")}
-->
<body>
<script>${library}</script>
<script type="module">${script}</script>
`;
}

function ofMermaid(path: string): string {
  return readFileSync(new URL(path, MERMAID), "utf8");
}

/** The HTML standard's way to keep a script's strings from ending its element, and the line ends that a parser hashes. */
function inline(code: string): string {
  return code.replace(/<(?=!--|\/?script)/gi, "\\x3C").replaceAll("\r\n", "\n");
}
