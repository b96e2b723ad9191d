import { findPass, type Pass, spent } from "#core/accounts/passes.ts";
import { type Context, visitOf } from "./context.server.ts";
import { failure } from "./failures.server.ts";

/** The loader of a page that a one-time link leads to. Opening the page does not use the link up. */
export async function loadPass(
  context: Context,
  kind: Pass["kind"],
  token: string,
): Promise<{ email: string }> {
  const pass = await findPass(visitOf(context).db, kind, token);
  if (!pass) throw failure(context, spent());
  return { email: pass.email };
}
