import type { Drawing, Picture } from "./drawing.ts";
import { element } from "./element.ts";

/** Puts a drawing in the place of its code block, or of the figure that already holds that block. */
export function showDrawing(block: Element, drawing: Drawing): void {
  const figure = element("figure", { className: "diagram" });
  (block.closest(".diagram") ?? block).replaceWith(figure);
  if ("reason" in drawing) figure.append(block, caption(drawing.reason));
  else figure.append(scroller(drawing), element("details", {}, element("summary", {}, "Source"), block));
}

function caption(reason: string): HTMLElement {
  return element("figcaption", {}, "This diagram can't be drawn. ", element("samp", {}, reason));
}

/** As an image, an SVG can't run, link, load anything or style the page, whatever is in it. */
function scroller({ svg, width, height, name }: Picture): HTMLElement {
  const src = `data:image/svg+xml,${encodeURIComponent(svg.toWellFormed())}`;
  const image = element("img", { src, width, height, alt: name });
  image.style.setProperty("--width", `${width}px`);
  return element("div", { className: "drawing", tabIndex: 0 }, image);
}
