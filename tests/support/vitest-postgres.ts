import { startPostgres } from "./postgres.ts";

export default async function setUp(project) {
  const postgres = await startPostgres();
  project.provide("postgres", postgres.url);
  return postgres[Symbol.asyncDispose];
}
