import { appContextOf, type Context } from "#app/server/context.ts";
import { countAttempt, networkOf } from "#core/accounts/attempts.ts";

/** Limits forms that send mail to an address that anyone can type, whether or not it has an account. */
export function countEmailTo(context: Context, email: string): Promise<void> {
  const { db, address } = appContextOf(context);
  const network = networkOf(address);
  return countAttempt(db, [
    [3, "mail from", network, email],
    [20, "mail from", network],
    [5, "mail to", email],
  ]);
}
