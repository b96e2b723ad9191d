import { startPostgres } from "./postgres.ts";

export default async function setUp() {
  const postgres = await startPostgres();
  process.env.TEST_POSTGRES = postgres.url;
  return postgres[Symbol.asyncDispose];
}
