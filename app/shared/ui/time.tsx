import type { ReactNode } from "react";
import type { FormattedTime } from "./time.server.ts";

export function Time({ value }: { value: FormattedTime }): ReactNode {
  return <time dateTime={value.iso}>{value.text}</time>;
}
