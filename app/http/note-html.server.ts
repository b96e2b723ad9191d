import { tagPath } from "#app/paths.ts";
import { parse } from "#core/markdown/parse.ts";
import { render } from "#core/markdown/render.ts";

/** A note's content as its owner sees it. */
export function noteHtml(content: string): string {
  return render(parse(content), { tagUrl: tagPath });
}
