// What the device's loaders and actions have in common.
import { data, redirect } from "react-router";
import { ZodError, type ZodType } from "zod";
import type { Store } from "#app/device/store.ts";
import { STATUS } from "#app/server/refusals.ts";
import { returning } from "#app/shared/forms/return-to.server.ts";
import { errorsOf, reject } from "#app/shared/forms/submit.server.ts";
import type { Problem, Toast, Values } from "#app/shared/forms/types.ts";
import { randomId } from "#core/ids.ts";
import { Refusal } from "#core/refusal.ts";
import { cleanText } from "#core/text.ts";

export interface Visit {
  url: URL;
  /** The note's, where the address has one. */
  id: string;
  store: Store;
  /** What was posted. */
  form: FormData;
  /** The server has been sent this too, and may yet act on it. */
  wasForwarded: boolean;
}

const OFFLINE = "You are offline";

export const NOT_ON_DEVICE = {
  status: 503,
  title: OFFLINE,
  message: "This note is not on this device, and the server cannot be reached just now.",
};

export function needsServer(message = "This needs the server, which cannot be reached just now."): unknown {
  return data({ title: OFFLINE, message } satisfies Problem, 503);
}

export function valuesOf(form: FormData): Values {
  const texts = [...form].filter((field): field is [string, string] => typeof field[1] === "string");
  return Object.fromEntries(texts.map(([name, value]) => [name, cleanText(value)]));
}

/** As the server's `submit`. */
export async function submit<Input, Result>(
  { form }: Visit,
  schema: ZodType<Input>,
  act: (input: Input, values: Values) => Promise<Result>,
): Promise<Result | ReturnType<typeof reject>> {
  const values = valuesOf(form);
  try {
    return await act(schema.parse(values), values);
  } catch (error) {
    if (error instanceof ZodError) return reject(values, errorsOf(error), 400);
    if (error instanceof Refusal)
      return reject(values, { [error.field ?? "form"]: error.message }, STATUS[error.kind]);
    throw error;
  }
}

/** As the server's `buttonAction`. */
export async function buttonAction<Input>(
  visit: Visit,
  schema: ZodType<Input>,
  act: (input: Input) => Promise<Omit<Toast, "id">>,
): Promise<Response> {
  const result = await submit(visit, schema, async (input, values) =>
    redirectWithToast(returning.parse(values).returnTo ?? "/notes", await act(input)),
  );
  if (result instanceof Response) return result;
  throw data({ message: Object.values(result.data.errors ?? {}).join(" ") }, result.init ?? 400);
}

/** It waits for its page, and no other tab's. */
let pending: { toast: Toast; path: string; until: number } | undefined;

export function redirectWithToast(to: string, toast: Omit<Toast, "id">): Response {
  const path = new URL(to, location.origin).pathname;
  pending = { toast: { ...toast, id: randomId() }, path, until: Date.now() + 10_000 };
  return redirect(to, 303);
}

export function hasToast(path: string): boolean {
  return pending?.path === path && Date.now() < pending.until;
}

export function takeToast(path: string): Toast | undefined {
  if (!hasToast(path)) return undefined;
  const toast = pending?.toast;
  pending = undefined;
  return toast;
}
