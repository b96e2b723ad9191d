import type { ReactNode } from "react";
import type { Moment } from "#app/http/moments.server.ts";

export function When({ moment }: { moment: Moment }): ReactNode {
  return <time dateTime={moment.iso}>{moment.text}</time>;
}
