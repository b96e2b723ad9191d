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
import { imagesIn, tagsIn } from "#core/markdown/outline.ts";
import { parse } from "#core/markdown/parse.ts";
import { render } from "#core/markdown/render.ts";
import { describe } from "#core/notes/describe.ts";
import { findSharedNote, sharedFiles } from "#core/notes/shares.ts";
import type { Route } from "./+types/note";

export const handle: Handle = { withoutScripts: true };

export async function loader({ params: { token }, url, context }: Route.LoaderArgs) {
  const { db } = visitOf(context);
  const { note, author } = found(await findSharedNote(db, token));
  const document = parse(note.content);
  const files = listFiles(await sharedFiles(db, note, document), (id) => sharePath(token, id));
  const attachmentUrl = (id: string): string | undefined => files.find((file) => file.id === id)?.url;
  const cover = imagesIn(document).map(attachmentUrl).find(Boolean);
  return {
    ...describe(note.title, document),
    author: author.name,
    created: moment(note.createdAt, author),
    tags: tagsIn(document).slice(0, 20),
    html: render(document, { attachmentUrl }),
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
