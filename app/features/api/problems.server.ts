import { STATUS_CODES } from "node:http";
import { ZodError, z } from "zod";
import { appContextOf, type Context } from "#app/server/context.ts";
import { STATUS } from "#app/server/refusals.ts";
import { Refusal } from "#core/refusal.ts";

/** RFC 9457. */
export const problemSchema = z
  .looseObject({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    errors: z.array(z.object({ field: z.string(), detail: z.string() })).optional(),
  })
  .meta({ id: "Problem" });

export function problem(
  status: number,
  detail: string,
  members: object = {},
  headers: Record<string, string> = {},
): Response {
  const body = { type: "about:blank", title: STATUS_CODES[status], status, detail, ...members };
  return Response.json(body, { status, headers: { "Content-Type": "application/problem+json", ...headers } });
}

export function problemFor(context: Context, error: unknown): Response {
  if (error instanceof Response) return error;
  if (error instanceof ZodError) {
    const errors = error.issues.map(({ path, message }) => ({
      field: path.join(".") || "body",
      detail: message,
    }));
    return problem(422, errors.map(({ field, detail }) => `${field}: ${detail}`).join(" "), { errors });
  }
  if (error instanceof Refusal) {
    const { kind, field, message } = error;
    if (!field) return problem(STATUS[kind], message);
    return problem(kind === "invalid" ? 422 : STATUS[kind], message, {
      errors: [{ field, detail: message }],
    });
  }
  appContextOf(context).log.error({ err: error }, "request failed");
  return problem(500, "Something went wrong on the server.");
}
