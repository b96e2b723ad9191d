import { data, redirect } from "react-router";
import { signedIn } from "#app/server/context.ts";
import { notePath } from "#app/shared/paths.ts";
import { dayOf, isDay } from "#core/days.ts";
import { findDailyNote } from "#core/notes/daily.ts";
import type { Route } from "./+types/today";

/** Leads to the note of today, or of `?day=`, or to an editor for it. */
export async function loader({ url, context }: Route.LoaderArgs): Promise<Response> {
  const { db, user } = signedIn(context);
  const day = url.searchParams.get("day") || dayOf(Date.now(), user.timeZone);
  if (!isDay(day)) throw data({ message: "A day is written like 2030-01-31." }, 404);
  const note = await findDailyNote(db, user, day);
  return redirect(note ? notePath(note.id) : `/notes/create?day=${day}`);
}

export { Outlet as default } from "react-router";
export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
