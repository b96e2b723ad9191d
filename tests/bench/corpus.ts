import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";

/** A generator of numbers from 0 to 1 that gives the same ones on each run. */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

export function readCorpus(path) {
  const bytes = readFileSync(path);
  const lines = (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString().split("\n").filter(Boolean);
  return lines
    .map((line) => JSON.parse(line))
    .map((note) => ({ ...note, createdAt: Date.parse(note.createdAt) }));
}

/** Notes of about a kilobyte in three scripts, whose words are as unevenly common as real ones. */
export function generateCorpus(count) {
  const random = seeded(1);
  const skewed = (items) => items[Math.floor(items.length ** random()) - 1];
  const vocabulary = (letters, longest) =>
    Array.from({ length: 20_000 }, () =>
      Array.from({ length: 2 + random() * longest }, () => skewed(letters)).join(""),
    );
  const han = Array.from({ length: 2_000 }, (_, index) => String.fromCodePoint(0x4e00 + index));
  const latin = { words: vocabulary([..."etaoinshrdlcumwfgypbvk"], 8), space: " " };
  const scripts = [
    latin,
    latin,
    latin,
    { words: vocabulary([..."оеаинтсрвлкмдпуяыь"], 8), space: " " },
    { words: vocabulary(han, 2), space: "" },
  ];

  return Array.from({ length: count }, (_, index) => {
    const { words, space } = scripts[index % scripts.length];
    const sentence = (length) => Array.from({ length }, () => skewed(words)).join(space);
    const paragraphs = Array.from(
      { length: 2 + random() * 8 },
      () => `${random() < 0.3 ? "- " : ""}${sentence(10 + random() * 40)}.`,
    );
    const tags = `#topic/${skewed(latin.words.slice(0, 50))} #kind/${skewed(latin.words.slice(50, 60))}`;
    return {
      title: sentence(3),
      content: [...paragraphs, tags].join("\n\n"),
      createdAt: Date.now() - Math.floor(random() * 1.5e11),
    };
  });
}

/** The mix of queries, chosen from the notes themselves by how many of them hold each. */
export function chooseQueries(notes) {
  const ranked = (pattern) => {
    const counts = new Map();
    for (const { content } of notes) {
      for (const found of new Set(content.toLowerCase().match(pattern)))
        counts.set(found, (counts.get(found) ?? 0) + 1);
    }
    return [...counts].sort(([, a], [, b]) => b - a);
  };
  const commonest = (pattern) => ranked(pattern)[0]?.[0] ?? "none";
  const words = ranked(/\b[a-z]{4,}\b/g);
  return {
    "rare word": words.find(([word, count]) => count <= 3 && word.length > 6)[0],
    "commonest word": words[0][0],
    "absent word": "qzxjkvw",
    "two words": `${words[9][0]} ${words[19][0]}`,
    "commonest phrase": `"${commonest(/\b[a-z]{3,} [a-z]{3,}\b/g)}"`,
    "commonest tag": commonest(/(?<=\s)#[a-z][\w/-]+/g),
    Cyrillic: commonest(/\p{Script=Cyrillic}{4,}/gu),
    Chinese: commonest(/\p{Script=Han}{3}/gu),
    "one character": commonest(/[a-z]/g),
    "two characters": commonest(/[a-z]{2}/g),
  };
}
