// This runs in the sandboxed frame, after Mermaid. scripts/diagram-frame.ts puts it there as it is, without imports.
import type { Drawing, Picture } from "./drawing.ts";

declare const mermaid: {
  initialize(config: object): void;
  render(id: string, source: string): Promise<{ svg: string; diagramType: string }>;
};

/** Past this, Mermaid would draw its complaint as if that were the diagram. */
const LONGEST_SOURCE = 50_000;

mermaid.initialize({
  startOnLoad: false,
  securityLevel: "strict",
  suppressErrorRendering: true,
  maxTextSize: LONGEST_SOURCE,
  // Added to what a diagram can't set. It is always drawn for light paper, and the page darkens it.
  secure: ["theme", "darkMode", "themeCSS"],
  fontFamily: "system-ui, sans-serif",
  theme: "redux-color",
  // The theme leaves the labels of edges and the bars of a Gantt chart hard to read.
  themeVariables: {
    edgeLabelBackground: "#fff",
    critBkgColor: "#fcc",
    taskBorderColor: "#888",
    activeTaskBorderColor: "#222",
  },
  pie: { legendPosition: "bottom" },
  gantt: { useWidth: 672, fontSize: 13, sectionFontSize: 13 },
});

addEventListener("message", async ({ source, data, ports: [port] }: MessageEvent<string>) => {
  if (source === parent) port?.postMessage(await draw(data));
});

async function draw(source: string): Promise<Drawing> {
  if (source.length > LONGEST_SOURCE) return { reason: "It is too long." };
  try {
    const { svg, diagramType } = await mermaid.render("diagram", source);
    return pictureOf(svg, diagramType);
  } catch (error) {
    return { reason: reasonFor(error as Partial<Error>) };
  }
}

function reasonFor({ name, message = "" }: Partial<Error>): string {
  if (name === "UnknownDiagramError") return "Its kind is unknown, or not supported.";
  // The parser goes on to list the names of its tokens, which can fill a screen.
  return message.replace(/\nExpecting .*/s, "");
}

/** Mermaid writes HTML that fills its container. A picture has to be XML, with a size of its own. */
function pictureOf(html: string, type: string): Picture {
  const svg = new DOMParser().parseFromString(html, "text/html").querySelector("svg") as SVGSVGElement;
  const { width, height } = svg.viewBox.baseVal;
  if (!width || !height) throw new Error("It is empty.");
  svg.removeAttribute("style");
  svg.setAttribute("width", String(width));
  svg.setAttribute("height", String(height));
  return { svg: new XMLSerializer().serializeToString(svg), width, height, name: nameOf(svg, type) };
}

/** Such as "flowchart diagram: Brewing. From bean to cup", from `accTitle` or `title`, and `accDescr`. */
function nameOf(svg: SVGSVGElement, type: string): string {
  const kind = type === "er" ? "entity relationship" : type.replace(/Diagram|-.*/g, "");
  const words = [":scope > title, [class$='titleText' i]", ":scope > desc"]
    .map((selector) => svg.querySelector(selector)?.textContent)
    .filter(Boolean);
  return words.length > 0 ? `${kind} diagram: ${words.join(". ")}` : `${kind} diagram`;
}
