// How well a note answers a search. Its signals are those by which people remember a note: its name, whole words, words that stand together, and how it begins.
import { fold } from "./fold.ts";
import { bestMeeting, endsWord, type Match, occurrences, startsWord } from "./marks.ts";

/** What each signal adds when it is at its strongest. */
const WEIGHTS = {
  isTitle: 100,
  inTitle: 8,
  shareOfTitle: 4,
  wholeWords: 6,
  together: 4,
  inOrder: 0.5,
  early: 3,
  repeated: 1,
};

/** No more of a note is read than this. */
export const SCORED_LENGTH = 20_000;

export function scoreOf({ label, content }: { label: string; content: string }, terms: string[]): number {
  const title = fold(label).replace(/\s+/g, " ");
  const text = fold(content.slice(0, SCORED_LENGTH));
  const [inTitle, inText] = [occurrences(title, terms), occurrences(text, terms)];
  const [titleFit, textFit] = [fitOf(title, inTitle, terms), fitOf(text, inText, terms)];
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / terms.length;

  // A match inside a longer word says little about where the word itself is.
  const best = inText.filter(([start, end, term]) => wholeness(text, start, end) === textFit[term]);
  const firsts = terms.map((_, term) => best.find((match) => match[2] === term)?.[0]);
  const meeting = terms.length > 1 ? bestMeeting(text, best.slice(0, 200), 300) : undefined;
  const letters = terms.join("").length;
  const gap = meeting ? Math.max(meeting.end - meeting.start - letters, 0) : 0;

  const signals: typeof WEIGHTS = {
    isTitle: Number(title === terms.join(" ")),
    inTitle: mean(titleFit) ** 2,
    shareOfTitle: Math.min((mean(titleFit) * terms.join(" ").split(" ").length) / title.split(" ").length, 1),
    wholeWords: mean(terms.map((_, term) => Math.max(titleFit[term] ?? 0, textFit[term] ?? 0))),
    together: meeting ? ((meeting.terms - 1) / (terms.length - 1)) * (40 / (40 + gap)) : 0,
    inOrder: Number(terms.length > 1 && text.includes(terms.join(" "))),
    early: mean(firsts.map((at, term) => (at === undefined ? (titleFit[term] ?? 0) : 150 / (150 + at)))),
    repeated: Math.min(Math.log2(1 + best.length / terms.length) / 4, 1),
  };
  return Object.entries(signals).reduce(
    (score, [name, value]) => score + WEIGHTS[name as keyof typeof WEIGHTS] * (value || 0),
    0,
  );
}

/** For each term, the `wholeness` of its best match. */
function fitOf(text: string, matches: Match[], terms: string[]): number[] {
  const fit = terms.map(() => 0);
  for (const [start, end, term] of matches)
    if (fit[term] !== 1) fit[term] = Math.max(fit[term] ?? 0, wholeness(text, start, end));
  return fit;
}

/** A word's start is worth more than its middle: `plan` in `plans`, and in `airplane`. */
function wholeness(text: string, start: number, end: number): number {
  if (!startsWord(text, start)) return 0.2;
  return endsWord(text, end) ? 1 : 0.6;
}

/** The places of some notes in the list that was given, the best first. Equals stay in their order. */
export function byScore(notes: { label: string; content: string }[], terms: string[]): number[] {
  const scores = notes.map((note) => scoreOf(note, terms));
  return [...scores.keys()].sort((a, b) => (scores[b] ?? 0) - (scores[a] ?? 0));
}

export function isSlowToScore(notes: { content: string }[], terms: string[]): boolean {
  return notes.reduce((sum, { content }) => sum + content.length, 0) * terms.length > 600_000;
}
