import { createContext, type RouterContextProvider } from "react-router";
import type { User } from "#core/accounts/users.ts";
import type { Lane } from "#core/threads/pool.ts";
import type { AppContext } from "./services.ts";

export type Context = Readonly<RouterContextProvider>;

/** What loaders, actions and middleware have in common. */
export interface RouteArgs {
  request: Request;
  url: URL;
  context: Context;
}

export const appContext = createContext<AppContext>();
export const userContext = createContext<User | null>(null);
/** Tells whether an address is a resource route's: one that answers with a file or data, and has no page. */
export const isResourceContext = createContext<(path: string) => boolean>();

export function appContextOf(context: Context): AppContext {
  return context.get(appContext);
}

/** For routes behind `requireUser`. */
export function signedIn(context: Context): AppContext & { user: User; session: string } {
  const user = context.get(userContext);
  if (!user) throw new Error("This route needs a user, but is not behind requireUser.");
  const app = appContextOf(context);
  return { ...app, user, session: app.cookies.get("session") ?? "" };
}

/** Where a request's slow work queues: with its account's, or with that of everyone who has not signed in. */
export function laneOf(context: Context): Lane {
  return context.get(userContext)?.id ?? "visitors";
}
