import { describe, inject, test } from "vitest";
import { RELEASES } from "./releases.ts";
import { PARTS } from "./scenario/index.ts";
import { createSite } from "./scenario/site.ts";
import { Transcript } from "./scenario/transcript.ts";

const postgres = inject("postgres");

describe.for(RELEASES)("a program written for $name", (release) => {
  const parts = release.json(`${postgres ? "postgres" : "sqlite"}-answers.json`);

  test.concurrent.for(Object.keys(parts))("gets the same answers: %s", async (part, { expect }) => {
    const recorded = parts[part];
    const transcript = new Transcript((step, answer) => {
      if (step in recorded) expect(answer, step).toMatchObject(recorded[step]);
    });
    await using site = await createSite({ postgres });
    await PARTS[part](site, transcript);
    expect(
      Object.keys(recorded).filter((step) => !transcript.steps.has(step)),
      "steps not taken",
    ).toEqual([]);
  });
});
