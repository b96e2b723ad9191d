// The SQL for a query's conditions.

import { type RawBuilder, sql } from "kysely";
import { addDays, startOfDay } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import { keyRange } from "#core/db/keys.ts";
import { inFolder } from "#core/folders/folders.ts";
import type { Owner } from "#core/notes/note.ts";
import { daysDue } from "#core/tasks/due.ts";
import { holdingAll, inNoFile } from "./files.ts";
import { type Condition, type State, wanted } from "./query.ts";

type Sql = RawBuilder<unknown>;

const STATE_TESTS: Record<State, () => Sql> = {
  "is:pinned": () => sql`notes.pinned = 1`,
  "is:archived": () => sql`notes.archived = 1`,
  "is:trashed": () => sql`notes.trashed_at is not null`,
  "is:shared": () => sql`(exists (
    select 1 from shares where note_key = notes.key and (expires_at is null or expires_at > ${Date.now()})
  ) or exists (select 1 from grants where note_key = notes.key))`,
  "has:task": () => sql`notes.tasks > 0`,
  "has:attachment": () => sql`exists (select 1 from note_attachments where note_key = notes.key)`,
};

/** What follows `from` in a query for the matching `notes`. */
export function matching(db: Db, owner: Owner, conditions: Condition[]): Sql {
  const terms = wanted(conditions, "text", "title");
  const tag = terms.length === 0 && conditions.find(({ kind, negated }) => kind === "tag" && !negated);
  const tests = passing(
    db,
    owner,
    conditions.filter((condition) => condition !== tag),
  );

  // The narrowest index leads. In SQLite a cross join also fixes the order of the loops.
  const lead = terms.length > 0 ? holdingAll(db, owner, conditions) : tag && tagged(owner, tag.value);
  if (lead) return sql`${lead} as found cross join notes where notes.key = found.key and ${tests}`;
  if (wanted(conditions, "folder").some(Boolean))
    return sql`notes where notes.owner_id = ${owner.id} and ${tests}`;
  const { first, last } = keyRange(owner.id);
  return sql`notes where notes.key between ${first} and ${last} and ${tests}`;
}

/** Whether a row of `notes` meets every condition but the wanted text, which only the search index can tell. */
export function passing(db: Db, owner: Owner, conditions: Condition[]): Sql {
  const tests = conditions.flatMap((condition) => {
    const test = testFor(db, owner, condition);
    return test ? [condition.negated ? sql`not (${test})` : test] : [];
  });
  const unwanted = conditions.filter(({ kind, negated }) => kind === "text" && negated);
  const terms = unwanted.map(({ value }) => value);
  if (terms.length > 0) tests.push(sql`notes.key not in ${db.engine.search.holding(owner.id, "any", terms)}`);
  const ofFiles = inNoFile(db, unwanted);
  if (ofFiles) tests.push(ofFiles);
  if (!wanted(conditions, "state").includes("is:trashed")) tests.push(sql`notes.trashed_at is null`);
  return all(tests);
}

/** Whether a row of `notes` has every term in its title. */
export function inTitle(db: Db, conditions: Condition[]): Sql {
  return all(
    wanted(conditions, "text", "title").map((term) =>
      db.engine.search.contains(sql`notes.folded_title`, term),
    ),
  );
}

/** `likelihood` looks at no more terms than this, and is never higher for a note that lacks one in its title. */
export const LIKELIHOOD = { terms: 8, withoutTitle: 18 };

/**
 * A first guess at how well a row of `notes` answers, from its title and its first words alone. A title that has every
 * term leads, the more so if they are whole words and if it has few others. Then come notes that begin with the terms.
 */
export function likelihood(db: Db, conditions: Condition[]): Sql {
  const terms = wanted(conditions, "text", "title").slice(0, LIKELIHOOD.terms);
  const holds = (text: Sql, around = ""): Sql[] =>
    terms.map((term) => db.engine.search.contains(text, around + term + around));
  const count = (tests: Sql[]): Sql =>
    sql.join(
      tests.map((test) => sql`case when ${test} then 1 else 0 end`),
      sql` + `,
    );
  const asWords = (text: Sql): Sql => count(holds(sql`(' ' || ${text} || ' ')`, " "));
  const [title, opening] = [sql`notes.folded_title`, sql`notes.opening`];
  return sql`case
    when ${title} = ${terms.join(" ")} then 10000
    when ${all(holds(title))} then 1000 * (1 + ${asWords(title)}) - length(${title}) + length(replace(${title}, ' ', ''))
    when ${all(holds(opening))} then 10 + ${asWords(opening)}
    else ${terms.length > 1 ? count(holds(opening)) : sql`0`} end`;
}

function testFor(db: Db, owner: Owner, condition: Condition): Sql | undefined {
  const { kind, value } = condition;
  const start = (days: number): number => startOfDay(addDays(value, days), owner.timeZone);
  switch (kind) {
    case "text":
      return undefined;
    case "title":
      return db.engine.search.contains(sql`notes.folded_title`, value);
    case "tag":
      // Not `exists`, which PostgreSQL turns into a join. With hundreds of tags it would plan for minutes.
      return sql`(select count(*) from note_tags where note_key = notes.key and tag = ${value}) > 0`;
    case "after":
      return sql`notes.created_at >= ${start(1)}`;
    case "before":
      return sql`notes.created_at < ${start(0)}`;
    case "on":
      return sql`notes.created_at >= ${start(0)} and notes.created_at < ${start(1)}`;
    case "folder":
      return sql`(${sql.join((condition.paths ?? [value]).map(inFolder), sql` or `)})`;
    case "due": {
      const { first, last } = daysDue(value, owner);
      return sql`notes.open_tasks > 0
        and (select count(*) from open_tasks where note_key = notes.key and due between ${first} and ${last}) > 0`;
    }
    case "state":
      return STATE_TESTS[value]();
  }
}

function tagged(owner: Owner, tag: string): Sql {
  return sql`(select note_key as key from note_tags where owner_id = ${owner.id} and tag = ${tag})`;
}

function all(tests: Sql[]): Sql {
  return tests.length > 0 ? sql.join(tests, sql` and `) : sql`true`;
}
