import { type RawBuilder, sql } from "kysely";
import { addDays, startOfDay } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import { keyRange } from "#core/db/keys.ts";
import type { Owner } from "#core/notes/note.ts";
import { type Condition, type State, wanted } from "./query.ts";

const STATE_TESTS: Record<State, () => RawBuilder<boolean>> = {
  "is:pinned": () => sql`notes.pinned = 1`,
  "is:archived": () => sql`notes.archived = 1`,
  "is:trashed": () => sql`notes.trashed_at is not null`,
  "has:task": () => sql`notes.tasks > 0`,
  "has:attachment": () => sql`exists (select 1 from note_attachments where note_key = notes.key)`,
  "is:shared": () => sql`exists (
    select 1 from shares where note_key = notes.key and (expires_at is null or expires_at > ${Date.now()})
  )`,
};

/** A query for the matching notes: their `key`, `updated_at`, and `in_title` (1 if the title has every term). */
export function matching(db: Db, owner: Owner, conditions: Condition[]): RawBuilder<unknown> {
  const { search } = db.engine;
  const terms = wanted(conditions, "text", "title");
  const unwanted = conditions
    .filter(({ kind, negated }) => kind === "text" && negated)
    .map(({ value }) => value);
  const [tag] = wanted(conditions, "tag");

  // The narrowest index leads. In SQLite a cross join also fixes the order of the loops.
  const leadingTag = terms.length === 0 ? tag : undefined;
  const lead =
    terms.length > 0 ? search.holding(owner.id, "all", terms) : leadingTag && tagged(owner, leadingTag);
  const { first, last } = keyRange(owner.id);
  const source = lead
    ? sql`${lead} as found cross join notes where notes.key = found.key`
    : sql`notes where notes.key between ${first} and ${last}`;

  const tests = conditions.flatMap((condition) => {
    if (condition.kind === "tag" && condition.value === leadingTag && !condition.negated) return [];
    const test = testFor(db, owner, condition);
    return test ? [condition.negated ? sql`not (${test})` : test] : [];
  });
  if (unwanted.length > 0) tests.push(sql`notes.key not in ${search.holding(owner.id, "any", unwanted)}`);
  if (!wanted(conditions, "state").includes("is:trashed")) tests.push(sql`notes.trashed_at is null`);

  const inTitle = terms.map((term) => search.contains(sql`notes.folded_title`, term));
  return sql`
    select notes.key, notes.updated_at, case when ${all(inTitle)} then 1 else 0 end as in_title
    from ${source} and ${all(tests)}`;
}

/** Text has no test of its own: the search index answers for it. */
function testFor(db: Db, owner: Owner, { kind, value }: Condition): RawBuilder<unknown> | undefined {
  const start = (days: number): number => startOfDay(addDays(value, days), owner.timeZone);
  switch (kind) {
    case "text":
      return undefined;
    case "title":
      return db.engine.search.contains(sql`notes.folded_title`, value);
    case "tag":
      return sql`exists (select 1 from note_tags where note_key = notes.key and tag = ${value})`;
    case "after":
      return sql`notes.created_at >= ${start(1)}`;
    case "before":
      return sql`notes.created_at < ${start(0)}`;
    case "on":
      return sql`notes.created_at >= ${start(0)} and notes.created_at < ${start(1)}`;
    case "state":
      return STATE_TESTS[value]();
  }
}

function tagged(owner: Owner, tag: string): RawBuilder<number> {
  return sql`(select note_key as key from note_tags where owner_id = ${owner.id} and tag = ${tag})`;
}

function all(tests: RawBuilder<unknown>[]): RawBuilder<unknown> {
  return tests.length > 0 ? sql.join(tests, sql` and `) : sql`true`;
}
