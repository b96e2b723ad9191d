import { expect } from "vitest";
import { savePreferences } from "#core/accounts/users.ts";
import { noteOfTheDay } from "#core/lists/list.ts";
import { setFlags } from "#core/notes/flags.ts";
import { totals, yearOfNotes } from "#core/statistics/statistics.ts";
import { topTags } from "#core/tags/tags.ts";
import { setClock, test } from "#tests/support/test.ts";

test("totals count back from today, in the account's time zone", async ({ db, user, add }) => {
  setClock("2025-03-31T10:00:00Z");
  for (const time of ["03-25T00:00", "03-24T23:00", "03-02T00:00", "03-01T23:00"]) {
    await add({ title: time, createdAt: Date.parse(`2025-${time}:00Z`) });
  }
  expect(await totals(db, user)).toEqual({ all: 4, lastWeek: 1, lastMonth: 3 });

  await savePreferences(db, user, { timeZone: "Asia/Tokyo" });
  const moved = { ...user, timeZone: "Asia/Tokyo" };
  expect(await totals(db, moved)).toEqual({ all: 4, lastWeek: 2, lastMonth: 4 });
  const months = await yearOfNotes(db, moved);
  expect([months.length, months[0].month, months[11].counts[24]]).toEqual([12, "2024-04", 2]);
});

test("a tag counts each note once, with its children, and not from the trash", async ({ db, user, add }) => {
  await add("#art #art/ink #art/oil");
  const second = await add("#art/ink #misc");
  await setFlags(db, user, second.id, { trashed: true });
  expect((await topTags(db, user, 9)).map(({ name, count }) => `${name} ${count}`)).toEqual([
    "art 1",
    "art/ink 1",
    "art/oil 1",
  ]);
});

test("the note of the day is an older one, and changes with the day alone", async ({ db, user, add }) => {
  setClock("2025-03-01T01:00:00Z");
  await add("from today");
  expect(await noteOfTheDay(db, user)).toBeUndefined();

  for (let number = 0; number < 30; number++) await add({ title: `${number}`, createdAt: number });
  const morning = await noteOfTheDay(db, user);
  setClock("2025-03-01T23:00:00Z");
  await add("also from today");
  expect(await noteOfTheDay(db, user)).toEqual(morning);

  const chosen = new Set();
  for (let day = 10; day < 30; day++) {
    setClock(`2025-03-${day}T12:00:00Z`);
    chosen.add((await noteOfTheDay(db, user)).id);
  }
  expect(chosen.size).toBeGreaterThan(1);
});
