import { appContextOf, type Context } from "#app/server/context.ts";
import { failure } from "#app/shared/http/errors.server.ts";
import { findToken, spent, type VerificationToken } from "#core/accounts/verification-tokens.ts";

/** The loader of a page that a one-time link leads to. Opening the page does not use the link up. */
export async function loadVerification(
  context: Context,
  kind: VerificationToken["kind"],
  token: string,
): Promise<{ email: string }> {
  const issued = await findToken(appContextOf(context).db, kind, token);
  if (!issued) throw failure(context, spent());
  return { email: issued.email };
}
