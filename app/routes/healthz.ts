import { appContextOf } from "#app/server/context.ts";
import { hasUsers } from "#core/accounts/users.ts";
import type { Route } from "./+types/healthz";

export function loader({ context }: Route.LoaderArgs): Promise<Response> {
  return hasUsers(appContextOf(context).db).then(
    () => new Response("ok\n"),
    () => new Response("The database does not answer.\n", { status: 503 }),
  );
}
