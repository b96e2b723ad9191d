import { createContext, type RouterContextProvider } from "react-router";
import type { Visit } from "#app/server/services.ts";
import type { User } from "#core/accounts/users.ts";

export type Context = Readonly<RouterContextProvider>;

/** What loaders, actions and middleware have in common. */
export interface RouteArgs {
  request: Request;
  url: URL;
  context: Context;
}

export const visitContext = createContext<Visit>();
export const userContext = createContext<User | null>(null);

export function visitOf(context: Context): Visit {
  return context.get(visitContext);
}

/** For routes behind `requireUser`. */
export function signedIn(context: Context): Visit & { user: User; session: string } {
  const user = context.get(userContext);
  if (!user) throw new Error("This route needs a user, but is not behind requireUser.");
  const visit = visitOf(context);
  return { ...visit, user, session: visit.cookies.get("session") ?? "" };
}
