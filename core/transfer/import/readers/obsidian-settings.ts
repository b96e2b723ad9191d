import type { Found, Reading } from "../reader.ts";

/** They are listed only because they show where a vault's top is. */
// biome-ignore lint/correctness/useYield: a reader that claims its files and has nothing to say of them.
export async function* passOverSettings({ bundle }: Reading): AsyncIterable<Found> {
  for (const entry of bundle.unclaimed)
    if (/(?:^|\/)\.obsidian(?:\/|$)/i.test(entry.path)) bundle.claim(entry);
}
