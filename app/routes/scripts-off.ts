import { redirect } from "react-router";
import { appContextOf } from "#app/server/context.ts";
import { returnPath } from "#app/shared/forms/return-to.server.ts";
import type { Route } from "./+types/scripts-off";

/** Forgets that this browser ran scripts, so that it is sent whole documents again. */
export function loader({ url, context }: Route.LoaderArgs): Response {
  appContextOf(context).cookies.clear("scripts");
  return redirect(returnPath(url));
}
