import { data, redirect } from "react-router";
import type { ZodType } from "zod";
import type { Flash } from "#app/forms.ts";
import { notePath } from "#app/paths.ts";
import type { RouteArgs } from "./context.server.ts";
import { confirm } from "./flash.server.ts";
import { returning } from "./return-to.server.ts";
import { submit } from "./submit.server.ts";

interface Outcome extends Omit<Flash, "id"> {
  /** Where on the page to come back to, if the form did not say. */
  anchor?: string;
}

/**
 * The body of an action behind an `ActionButton`: it acts, and returns to the button's page with a message.
 * Such a route has no page of its own, so what is refused goes to the error page.
 */
export async function smallAction<Input>(
  args: RouteArgs,
  schema: ZodType<Input>,
  fallback: string,
  act: (input: Input) => Promise<string | Outcome>,
): Promise<Response> {
  const result = await submit(args, schema, async (input, values) => {
    const outcome = await act(input);
    const { anchor, ...flash }: Outcome = typeof outcome === "string" ? { text: outcome } : outcome;
    const { returnTo = fallback } = returning.parse(values);
    return confirm(
      args.context,
      anchor && !returnTo.includes("#") ? `${returnTo}#${anchor}` : returnTo,
      flash,
    );
  });
  if (result instanceof Response) return result;
  throw data({ message: Object.values(result.data.errors ?? {}).join(" ") }, result.init ?? 400);
}

/** The loader of such a route, for those who arrive by a reload or after signing in. */
export function toNote({ params }: { params: { id: string } }): Response {
  return redirect(notePath(encodeURIComponent(params.id)));
}
