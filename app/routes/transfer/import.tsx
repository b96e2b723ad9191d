import type { ReactNode } from "react";
import { Form, Link, redirect } from "react-router";
import { z } from "zod";
import { spoolingFiles } from "#app/features/attachments/uploads.server.ts";
import { signedIn } from "#app/server/context.ts";
import { ErrorSummary, Field, Submit } from "#app/shared/forms/fields.tsx";
import { submit } from "#app/shared/forms/submit.server.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { DescriptionList } from "#app/shared/ui/description-list.tsx";
import { formatTime } from "#app/shared/ui/time.server.ts";
import { Time } from "#app/shared/ui/time.tsx";
import { Refusal } from "#core/refusal.ts";
import { recentJobs } from "#core/transfer/import/jobs.ts";
import { summaryOf } from "#core/transfer/import/tally.ts";
import { makeScratch } from "#core/transfer/scratch.ts";
import type { Route } from "./+types/import";

const FORMATS = {
  Evernote: ".enex",
  "Google Keep": "Takeout, as .zip or .tgz",
  Simplenote: ".zip or notes.json",
  Joplin: ".jex",
  Bear: ".bear2bk",
  Notion: "Markdown & CSV, as .zip",
  Obsidian: "the vault, zipped",
  "Markdown and text": "files or a .zip, Foolscap’s own export too",
};

export async function loader({ context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const jobs = (await recentJobs(db, user)).map((job) => ({
    id: job.id,
    name: job.name,
    started: formatTime(job.startedAt, user, "time"),
    summary: job.state === "running" ? "Running…" : summaryOf(job),
  }));
  return { jobs };
}

export async function action(args: Route.ActionArgs) {
  const { user, settings, imports } = signedIn(args.context);
  const scratch = await makeScratch(settings.dataDir);
  const uploads = spoolingFiles(scratch.path);
  let id: string | undefined;

  async function start(): Promise<Response> {
    if (uploads.inputs.length === 0)
      throw new Refusal("invalid", "Choose a file to import.", { field: "file" });
    id = await imports.start(user, uploads.inputs, scratch);
    return redirect(`/import/${id}`, 303);
  }
  try {
    return await submit(args, z.object({}), start, uploads);
  } finally {
    if (!id) await scratch[Symbol.asyncDispose]();
  }
}

export default function Import({ loaderData: { jobs }, actionData }: Route.ComponentProps): ReactNode {
  return (
    <>
      {/* The browser sends the form itself: a script would first read the whole file into memory. */}
      <Form method="post" encType="multipart/form-data" className="stack" reloadDocument>
        <PageHeader title="Import" />
        <ErrorSummary errors={actionData?.errors} />
        <Field
          name="file"
          type="file"
          multiple
          label="Files to import"
          hint="Up to 2 GB. The format is recognised by itself, and importing a file twice makes no duplicates."
          rejection={actionData}
        />
        <Submit>Import</Submit>
      </Form>

      {jobs.length > 0 && <h2 className="section-title">Earlier imports</h2>}
      <ul className="rows ruled" hidden={jobs.length === 0}>
        {jobs.map(({ id, name, started, summary }) => (
          <li key={id}>
            <div>
              <Link to={`/import/${id}`} dir="auto">
                {name}
              </Link>
              <p className="hint">
                <Time value={started} />: {summary}
              </p>
            </div>
          </li>
        ))}
      </ul>

      <h2 className="section-title">What Foolscap reads</h2>
      <DescriptionList items={FORMATS} />
    </>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
