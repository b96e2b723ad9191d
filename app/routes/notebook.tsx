import type { ReactNode } from "react";
import { Outlet } from "react-router";
import { Sidebar } from "#app/components/sidebar.tsx";
import { signedIn } from "#app/http/context.server.ts";
import { requireUser } from "#app/http/sign-in.server.ts";
import { topTags } from "#core/notes/tags.ts";
import type { Route } from "./+types/notebook";

export const middleware: Route.MiddlewareFunction[] = [requireUser];

export async function loader({ context }: Route.LoaderArgs) {
  const { db, user, log } = signedIn(context);
  // The navigation has to stand whatever else fails, since error pages are shown inside it.
  const tags = await topTags(db, user, 8).catch((error) => {
    log.error({ err: error }, "sidebar failed");
    return [];
  });
  return { name: user.name, account: `${user.id}-${user.createdAt}`, tags };
}

export default function Notebook({ loaderData: { name, tags } }: Route.ComponentProps): ReactNode {
  return (
    <div className="notebook">
      <a href="#main" className="skip-link button primary">
        Skip to content
      </a>
      <Sidebar name={name} tags={tags} />
      <main id="main">
        <Outlet />
      </main>
    </div>
  );
}
