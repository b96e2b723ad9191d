export type RefusalKind =
  | "invalid"
  | "unauthenticated"
  | "forbidden"
  | "missing"
  | "conflict"
  | "gone"
  | "too-large"
  | "too-many"
  | "locked"
  | "busy"
  | "disk-full"
  | "unreachable";

/** Something that cannot be done, with a reason fit to show to the person who asked. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly kind: RefusalKind;
  /** The input at fault, where there is one. */
  readonly field: string | undefined;

  constructor(kind: RefusalKind, message: string, options: { field?: string; cause?: unknown } = {}) {
    super(message, { cause: options.cause });
    this.kind = kind;
    this.field = options.field;
  }
}
