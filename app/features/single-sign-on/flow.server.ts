// A visit to the provider. The browser carries it in a cookie, so any server can end it, and a visitor stores nothing.
// Nothing in it is taken on trust: each token is looked up when it is used.
import { data } from "react-router";
import { z } from "zod";
import { loginPath } from "#app/features/accounts/auth.server.ts";
import { appContextOf, type Context, userContext } from "#app/server/context.ts";
import type { Provider } from "#app/server/settings.ts";
import { localPath } from "#app/shared/forms/return-to.server.ts";
import { redirectWithToast } from "#app/shared/toasts/toasts.server.ts";
import { newAccount } from "#core/accounts/schemas.ts";
import { Refusal } from "#core/refusal.ts";
import { LONGEST_RETURN } from "./paths.ts";

const FLOW_SECONDS = 30 * 60;

export const flowSchema = z.object({
  secret: z.string(),
  intent: z.enum(["sign-in", "join", "link", "confirm"]).catch("sign-in"),
  /** The invitation to join by, or the pass for linking. */
  token: z
    .string()
    .regex(/^[\w-]{1,100}$/)
    .catch(""),
  returnTo: localPath.pipe(z.string().max(LONGEST_RETURN)).catch("/"),
  timeZone: newAccount.shape.timeZone,
});
export type Flow = z.infer<typeof flowSchema>;

export function providerOf(context: Context): Provider {
  const { settings, headers } = appContextOf(context);
  if (!settings.provider) throw data("This server has no single sign-on.", 404);
  headers.set("Cache-Control", "no-store");
  return settings.provider;
}

export function keepFlow(context: Context, flow: Flow): void {
  appContextOf(context).cookies.set(
    "flow",
    Buffer.from(JSON.stringify(flow)).toString("base64url"),
    FLOW_SECONDS,
  );
}

export function keptFlow(context: Context): Flow | undefined {
  try {
    const cookie = appContextOf(context).cookies.get("flow") ?? "";
    return flowSchema.parse(JSON.parse(Buffer.from(cookie, "base64url").toString()));
  } catch {
    return undefined;
  }
}

/** Goes back to the page that the visit began on, and says there why it failed. */
export function turnBack(context: Context, flow: Flow | undefined, error: unknown): Response {
  if (!(error instanceof Refusal)) throw error;
  const returnTo = flow?.returnTo ?? "/";
  const isInvited = flow?.intent === "join" && flow.token && error.kind !== "missing";
  const login = returnTo === "/" ? "/login" : loginPath(returnTo);
  const usual = context.get(userContext) ? returnTo : login;
  return redirectWithToast(context, isInvited ? `/join/${flow.token}` : usual, {
    text: error.message,
    tone: "error",
  });
}
