// For changes that a borrowed browser should not be able to make.
import { type Context, signedIn } from "#app/server/context.ts";
import { confirmPassword } from "#core/accounts/authentication.ts";
import { isConfirmed } from "#core/accounts/sessions.ts";
import { hasPassword } from "#core/accounts/users.ts";
import { Refusal } from "#core/refusal.ts";

/** How the owner of an account shows that it is them: by its password, or without one by signing in anew. */
export type Proof = { by: "password" } | { by: "provider"; provider: string | undefined; isGiven: boolean };

export async function loadProof(context: Context): Promise<Proof> {
  const { db, user, session, settings } = signedIn(context);
  if (await hasPassword(db, user)) return { by: "password" };
  return { by: "provider", provider: settings.provider?.name, isGiven: await isConfirmed(db, session) };
}

export async function checkProof(context: Context, currentPassword: string | undefined): Promise<void> {
  const { db, user } = signedIn(context);
  const proof = await loadProof(context);
  if (proof.by === "provider") {
    if (!proof.isGiven) throw new Refusal("forbidden", "Confirm that it is you first.");
  } else if (currentPassword) await confirmPassword(db, user, currentPassword);
  else throw new Refusal("invalid", "Enter your password.", { field: "currentPassword" });
}
