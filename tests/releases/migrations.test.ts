import { expect } from "vitest";
import { MIGRATIONS } from "#core/db/migrations/index.ts";
import { test } from "#tests/support/test.ts";
import { sha256 } from "./scenario/visitor.ts";

/** Digests of the SQL. A database that has had a migration never has it again, so a change needs a new one. */
const RELEASED = [
  { version: 1, sqlite: "ee3a9561590b27e9", postgres: "29eab702f4bdf443" },
  { version: 2, sqlite: "02f4c5f0dc48d1a1", postgres: "76c4566cbe263140" },
  { version: 3, sqlite: "3c34988553fe8c06", postgres: "ea58294209a8b1b4" },
  { version: 4, sqlite: "964bcabdad86a436", postgres: "c2daf7215162b73c" },
  { version: 5, sqlite: "6b126c53d37a05f0", postgres: "3f067bd35d8a4b1d" },
  { version: 6, sqlite: "d4a249b6d4264eb0", postgres: "88892ea2670d8905" },
  { version: 7, sqlite: "2bfb2f4f2355a328", postgres: "59e6f126c8e66497" },
  { version: 8, sqlite: "04d2de97c9398d7a", postgres: "c682432a00d72ffe" },
  { version: 9, sqlite: "d03dfc239b11987b", postgres: "0ec0b8fa31db4fff" },
  { version: 10, sqlite: "9dda4e17a5e49afb", postgres: "32e46772fe6715af" },
];

test("the SQL of the released migrations has not changed", ({ db: { engine } }) => {
  for (const { version, [engine.name]: digest } of RELEASED) {
    const sql = MIGRATIONS[version - 1](engine).join(";");
    expect(sha256(sql).slice(0, 16), `migration ${version}`).toBe(digest);
  }
});
