import { data, redirect } from "react-router";
import type { ZodType } from "zod";
import type { RouteArgs } from "#app/server/context.ts";
import { addressIn, pathOf } from "#app/shared/paths.ts";
import { redirectWithToast } from "#app/shared/toasts/toasts.server.ts";
import { returning } from "./return-to.server.ts";
import { submit } from "./submit.server.ts";
import type { Toast } from "./types.ts";

interface Outcome extends Omit<Toast, "id"> {
  /** Where on the page to come back to, if the form did not say. */
  anchor?: string;
  /** Another page to go to. */
  to?: string | undefined;
}

/**
 * The body of an action behind an `ActionButton`: it acts, and returns to the button's page with a message.
 * Such a route has no page of its own, so what is refused goes to the error page.
 */
export async function buttonAction<Input>(
  args: RouteArgs,
  schema: ZodType<Input>,
  fallback: string,
  act: (input: Input) => Promise<string | Outcome>,
): Promise<Response> {
  const result = await submit(args, schema, async (input, values) => {
    const outcome = await act(input);
    const { anchor, to, ...toast }: Outcome = typeof outcome === "string" ? { text: outcome } : outcome;
    const returnTo = to ?? returning.parse(values).returnTo ?? fallback;
    return redirectWithToast(
      args.context,
      anchor && !returnTo.includes("#") ? `${returnTo}#${anchor}` : returnTo,
      toast,
    );
  });
  if (result instanceof Response) return result;
  throw data({ message: Object.values(result.data.errors ?? {}).join(" ") }, result.init ?? 400);
}

/** The loader of such a route, for those who arrive by a reload or after signing in. */
export function toNote({ params }: { params: Parameters<typeof addressIn>[0] }): Response {
  return redirect(pathOf(addressIn(params)));
}
