import { ZodObject, type ZodRawShape, z } from "zod";
import type { Call, Operation, Resource } from "#app/features/api/operation.server.ts";

export type Caller = Pick<Call, "db" | "user" | "request" | "context">;
export type Fields = Record<string, unknown>;

export interface Tool {
  description: string;
  inputSchema: ZodObject;
  outputSchema: ZodObject;
  annotations: Record<"readOnlyHint" | "destructiveHint" | "openWorldHint", boolean>;
  /** Throws what the operation refuses, be it an error or a problem's response. */
  run(caller: Caller, input: Fields): Promise<Fields>;
}

/** How a tool differs from its operation. */
interface Differences {
  /** In place of a summary that speaks of HTTP. */
  summary?: string;
  advice?: string;
  /** From the operation's query and body. */
  input?(fields: ZodRawShape): ZodRawShape;
  /** Turns the tool's input back into the operation's. */
  prepare?(input: Fields, caller: Caller): Fields | Promise<Fields>;
  /** The part of the answer that is kept. */
  output?: ZodObject;
}

export function toolFor(resource: Resource, method: keyof Resource, differences: Differences = {}): Tool {
  const operation = resource[method] as Operation;
  const { summary = operation.summary, advice = "", input, prepare } = differences;
  const fields = { ...fieldsOf(operation.query), ...fieldsOf(operation.body) };
  const outputSchema = differences.output ?? z.object(fieldsOf(operation.returns));
  return {
    description: `${summary.replace(/\.?$/, ".")} ${advice}`.trim(),
    // Strict, or an edit with a misnamed field would seem to have been made.
    inputSchema: z.strictObject(input?.(fields) ?? fields),
    outputSchema,
    annotations: {
      readOnlyHint: method === "GET",
      destructiveHint: method === "PATCH" || method === "DELETE",
      openWorldHint: false,
    },
    async run(caller, given) {
      const values = (await prepare?.(given, caller)) ?? given;
      const params = { id: values.id as string | undefined };
      const result = await operation.run({ ...caller, params, query: values, body: values });
      if (!(result instanceof Response)) return outputSchema.parse(result);
      if (!result.ok) throw result;
      return outputSchema.parse(await result.json());
    },
  };
}

function fieldsOf(schema: unknown): ZodRawShape {
  return schema instanceof ZodObject ? schema.shape : {};
}
