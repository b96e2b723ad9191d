import { data, type LoaderFunction } from "react-router";
import { Refusal, type RefusalKind } from "#core/refusal.ts";

export const STATUS: Record<RefusalKind, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  missing: 404,
  conflict: 409,
  gone: 410,
  "too-large": 413,
  "too-many": 429,
  locked: 503,
  busy: 503,
  unreachable: 503,
  "disk-full": 507,
};

/** Wraps a loader, so that a refusal from core becomes the error page with its status and its reason. */
export function explainingRefusals(loader: LoaderFunction): LoaderFunction {
  return async (args) => {
    try {
      return await loader(args);
    } catch (error) {
      throw error instanceof Refusal ? data({ message: error.message }, STATUS[error.kind]) : error;
    }
  };
}
