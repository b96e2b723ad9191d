// What a thread of the pool can be asked to do.
import { runHere, type TaskCall } from "./tasks.ts";

export function runTask(call: TaskCall): unknown {
  return runHere(call);
}

export { stripMetadata } from "#core/attachments/pictures/strip.ts";
export { serveSqlite } from "#core/db/sqlite/thread-connection.ts";
