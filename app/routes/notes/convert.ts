import { z } from "zod";
import { laneOf } from "#app/server/context.ts";
import { submit } from "#app/shared/forms/submit.server.ts";
import { runTask } from "#core/threads/tasks.ts";
import type { Route } from "./+types/convert";

/** For what is pasted into the editor. The converter needs the Markdown parser, which the browser does without. */
export function action(args: Route.ActionArgs) {
  return submit(args, z.object({ html: z.string("Send the HTML.") }), async ({ html }) => ({
    markdown: await runTask(laneOf(args.context), "htmlToMarkdown", html),
  }));
}

export { postOnly as loader } from "#app/shared/forms/submit.server.ts";
