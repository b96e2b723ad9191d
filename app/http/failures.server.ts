import { data, type LoaderFunction } from "react-router";
import type { Problem, Values } from "#app/forms.ts";
import { Refusal, type RefusalKind } from "#core/refusal.ts";
import { type Context, visitOf } from "./context.server.ts";

export const STATUS: Record<RefusalKind, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  missing: 404,
  conflict: 409,
  "too-large": 413,
  "too-many": 429,
  locked: 503,
  busy: 503,
  unreachable: 503,
  "disk-full": 507,
};

/** What to throw for the error page. It carries any note text that was posted, so that the page can keep it. */
export function failure(context: Context, error: unknown, values: Values = {}): unknown {
  const unsaved = "content" in values ? withoutSecrets(values) : undefined;
  if (error instanceof Refusal)
    return data({ message: error.message, unsaved } satisfies Problem, STATUS[error.kind]);
  visitOf(context).log.error({ err: error }, "request failed");
  return data({ unsaved } satisfies Problem, 500);
}

export function found<Thing>(thing: Thing | undefined | null): Thing {
  if (thing === undefined || thing === null) throw data({} satisfies Problem, 404);
  return thing;
}

export function withoutSecrets(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !/password/i.test(name)));
}

/** Wraps a loader, so that a refusal from core becomes the error page with its status and its reason. */
export function explainingRefusals(loader: LoaderFunction): LoaderFunction {
  return async (args) => {
    try {
      return await loader(args);
    } catch (error) {
      throw error instanceof Refusal ? failure(args.context, error) : error;
    }
  };
}
