import { startPreparedPostgres } from "./installation.ts";

export default async function setUp(project) {
  const postgres = await startPreparedPostgres();
  project.provide("postgres", postgres.url);
  return postgres[Symbol.asyncDispose];
}
