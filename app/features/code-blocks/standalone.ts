// All the script that a page without React needs for its code blocks.
import { addCopyButtons } from "./copy-buttons.ts";
import { drawDiagrams } from "./diagrams.ts";

for (const prose of document.querySelectorAll(".prose")) {
  addCopyButtons(prose);
  drawDiagrams(prose);
}
