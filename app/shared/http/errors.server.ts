import { data } from "react-router";
import { appContextOf, type Context } from "#app/server/context.ts";
import { STATUS } from "#app/server/refusals.ts";
import { holdsText, type Problem, type Values } from "#app/shared/forms/types.ts";
import { Refusal } from "#core/refusal.ts";

/** What to throw for the error page. It carries any note text that was posted, so that the page can keep it. */
export function failure(context: Context, error: unknown, values: Values = {}): unknown {
  const unsaved = holdsText(values) ? withoutSecrets(values) : undefined;
  if (error instanceof Refusal)
    return data({ message: error.message, unsaved } satisfies Problem, STATUS[error.kind]);
  appContextOf(context).log.error({ err: error }, "request failed");
  return data({ unsaved } satisfies Problem, 500);
}

export function found<Thing>(thing: Thing | undefined | null): Thing {
  if (thing === undefined || thing === null) throw data({} satisfies Problem, 404);
  return thing;
}

export function withoutSecrets(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !/password/i.test(name)));
}
