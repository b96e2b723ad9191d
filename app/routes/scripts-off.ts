import { redirect } from "react-router";
import { visitOf } from "#app/http/context.server.ts";
import { returnPath } from "#app/http/return-to.server.ts";
import type { Route } from "./+types/scripts-off";

/** Forgets that this browser ran scripts, so that it is sent whole documents again. */
export function loader({ url, context }: Route.LoaderArgs): Response {
  visitOf(context).cookies.clear("scripts");
  return redirect(returnPath(url));
}
