import type { ReactNode } from "react";
import { Links, Outlet, Scripts, ScrollRestoration, useMatches, useRouteLoaderData } from "react-router";
import { Door } from "#app/components/door.tsx";
import { ErrorPage } from "#app/components/error-page.tsx";
import { Messages } from "#app/components/messages.tsx";
import { Progress } from "#app/components/progress.tsx";
import type { Handle } from "#app/handle.ts";
import { useFocusOnArrival } from "#app/hooks/focus-on-arrival.ts";
import { useHydrated } from "#app/hooks/hydrated.ts";
import { userContext, visitOf } from "#app/http/context.server.ts";
import { forwardFlash, takeFlash } from "#app/http/flash.server.ts";
import { cachePrefetches } from "#app/http/prefetch.server.ts";
import { keepResourcesWhole } from "#app/http/resources.server.ts";
import { identifyUser } from "#app/http/sign-in.server.ts";
import type { Route } from "./+types/root";
import "#app/styles/index.css";

export const middleware: Route.MiddlewareFunction[] = [
  ({ context, pattern }) => {
    visitOf(context).route = `/${pattern.replace(/^\/|\/$/g, "")}`;
  },
  keepResourcesWhole,
  cachePrefetches,
  forwardFlash,
  identifyUser,
];

export function loader(args: Route.LoaderArgs) {
  return {
    theme: args.context.get(userContext)?.theme,
    flash: takeFlash(args),
    expectsScripts: visitOf(args.context).cookies.get("scripts") !== undefined,
  };
}

export function Layout({ children }: { children: ReactNode }): ReactNode {
  const root = useRouteLoaderData<typeof loader>("root");
  const withoutScripts = useMatches().some(({ handle }) => (handle as Handle)?.withoutScripts);
  return (
    <html lang="en" data-theme={root?.theme} data-hydrated={useHydrated() || undefined}>
      <head>
        <meta charSet="utf-8" />
        <meta
          name="viewport"
          content="width=device-width, initial-scale=1, interactive-widget=resizes-content"
        />
        {/* This outranks a proxy's no-referrer, under which forms would not say where they come from. */}
        <meta name="referrer" content="same-origin" />
        <link rel="icon" href="/icon.svg" type="image/svg+xml" />
        <link rel="apple-touch-icon" href="/icon-192.png" />
        <link rel="manifest" href="/manifest.webmanifest" />
        <Links nonce="" />
      </head>
      <body>
        {children}
        <Messages flash={root?.flash} />
        <Progress />
        {!withoutScripts && <ScrollRestoration />}
        {!withoutScripts && <Scripts />}
      </body>
    </html>
  );
}

export default function App({ loaderData }: Route.ComponentProps): ReactNode {
  useFocusOnArrival(loaderData.flash);
  return <Outlet />;
}

export function ErrorBoundary(): ReactNode {
  return (
    <Door>
      <ErrorPage />
    </Door>
  );
}
