import type { ReactNode } from "react";
import { Door } from "#app/components/door.tsx";
import { ErrorPage } from "#app/components/error-page.tsx";
import { FileList } from "#app/components/file-list.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { Prose } from "#app/components/prose.tsx";
import { When } from "#app/components/when.tsx";
import type { Handle } from "#app/handle.ts";
import { visitOf } from "#app/http/context.server.ts";
import { found } from "#app/http/failures.server.ts";
import { listFiles } from "#app/http/files.server.ts";
import { moment } from "#app/http/moments.server.ts";
import { sharePath } from "#app/paths.ts";
import { findSharedNote, publicOutline, visitorsOf } from "#core/notes/shares.ts";
import { runTask } from "#core/threads/tasks.ts";
import type { Route } from "./+types/note";

export const handle: Handle = { withoutScripts: true };

export async function loader({ params: { token }, url, context }: Route.LoaderArgs) {
  const { db } = visitOf(context);
  const { note, author } = found(await findSharedNote(db, token));
  const outline = await publicOutline(db, author, note);
  const files = listFiles(outline.files, (id) => sharePath(token, id));
  const attachmentUrl = new Map(files.map(({ id, url }) => [id, url]));
  const cover = outline.images.map((id) => attachmentUrl.get(id)).find(Boolean);
  return {
    label: outline.label,
    excerpt: outline.excerpt,
    author: author.name,
    created: moment(note.createdAt, author),
    tags: outline.tags.slice(0, 20),
    html: await runTask(visitorsOf(author), "renderNote", note.content, { attachmentUrl }),
    files,
    url: url.origin + sharePath(token),
    cover: cover && url.origin + cover,
  };
}

export default function SharedNote({ loaderData: note }: Route.ComponentProps): ReactNode {
  return (
    <main className="published">
      <meta property="og:type" content="article" />
      <meta property="og:title" content={note.label} />
      <meta property="og:description" content={note.excerpt} />
      <meta property="og:url" content={note.url} />
      {note.cover && <meta property="og:image" content={note.cover} />}
      <meta name="twitter:card" content={note.cover ? "summary_large_image" : "summary"} />

      <article className="page note">
        <PageHeader title={note.label} />
        <p className="facts">
          <bdi>{note.author}</bdi>
          <When moment={note.created} />
          {note.tags.map((tag) => (
            <bdi key={tag}>{`#${tag}`}</bdi>
          ))}
        </p>
        <Prose html={note.html} />
        <FileList files={note.files} />
      </article>
    </main>
  );
}

export function ErrorBoundary(): ReactNode {
  return (
    <Door>
      <ErrorPage />
    </Door>
  );
}
