import { startPreparedPostgres } from "./installation.ts";

export default async function setUp() {
  const postgres = await startPreparedPostgres();
  process.env.TEST_POSTGRES = postgres.url;
  return postgres[Symbol.asyncDispose];
}
