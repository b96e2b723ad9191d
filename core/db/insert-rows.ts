import type { InsertObject } from "kysely";
import { inBatches } from "#core/batches.ts";
import type { Db } from "./engine.ts";
import type { Tables } from "./tables.ts";

/** Any number of rows, or none, within the databases' limits on one statement. */
export async function insertRows<Table extends keyof Tables>(
  tx: Db,
  table: Table,
  rows: InsertObject<Tables, Table>[],
): Promise<void> {
  for (const batch of inBatches(rows, 500)) await tx.insertInto(table).values(batch).execute();
}
