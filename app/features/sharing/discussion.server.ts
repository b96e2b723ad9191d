import { type Context, signedIn } from "#app/server/context.ts";
import { type FormattedTime, formatTime } from "#app/shared/ui/time.server.ts";
import { paced } from "#core/batches.ts";
import { randomId } from "#core/ids.ts";
import type { Access } from "#core/sharing/access.ts";
import { commentsOn, countComments } from "#core/sharing/comments.ts";
import { runTask } from "#core/threads/tasks.ts";
import type { Pulse } from "./pulse.ts";

export interface ShownComment {
  id: string;
  author: string;
  isByOwner: boolean;
  created: FormattedTime;
  html: string;
  mayDelete: boolean;
}

export interface Discussion {
  formKey: string;
  pulse: Pulse;
  total: number;
  comments: ShownComment[];
}

export const COMMENTS_A_PAGE = 30;

/** With the last comments, or those from `offset` on. */
export async function discussionOf(
  context: Context,
  { note, owner, role }: Pick<Access, "note" | "owner" | "role">,
  offset?: number,
): Promise<Discussion> {
  const { db, user } = signedIn(context);
  const tally = await countComments(db, note);
  const page = { offset: offset ?? Math.max(tally.count - COMMENTS_A_PAGE, 0), limit: COMMENTS_A_PAGE };
  const comments: ShownComment[] = [];
  for await (const { id, author, authorId, createdAt, content } of paced(
    tally.count > 0 ? await commentsOn(db, note, page) : [],
  )) {
    comments.push({
      id,
      author,
      isByOwner: authorId === owner.id,
      created: formatTime(createdAt, user, "time"),
      // The same for everyone, so a link or an embed in it leads into nobody's notebook.
      html: await runTask(user.id, "renderNote", content, { nested: { id: `comment-${id}`, noteUrl: "" } }),
      mayDelete: role === "own" || authorId === user.id,
    });
  }
  return { formKey: randomId(), pulse: pulseOf({ note, role }, tally), total: tally.count, comments };
}

export function pulseOf(
  { note, role }: Pick<Access, "note" | "role">,
  { count, last }: { count: number; last: number },
): Pulse {
  return { version: note.version, comments: `${count} ${last}`, role };
}
