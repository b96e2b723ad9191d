// Dates as people and other apps write them. `Date.parse` would guess, and in the server's own time zone.
import { DAY, HOUR, isDay, MINUTE } from "#core/days.ts";

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:t?(\d\d)(\d\d)(\d\d)?(?=$|[z+.-])|$)/;
const TIME =
  /(?:t|,? (?:at |- )?)(?<hour>\d\d?)(?::(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))?|(?= ?[ap]\.?m))(?: ?(?<half>[ap])\.?m\.?)? ?(?<zone>.*)$/;
const OFFSET = /^(?:z|utc?|gmt)?(?: ?([+-])([01]?\d)(?::?([0-5]\d))?)?(?: utc| ?\(.*\)|\[.*\])?$/;

/** Zone names with one usual meaning, in hours from UTC. */
const ZONES = new Map(
  Object.entries({ edt: -4, est: -5, cdt: -5, mdt: -6, mst: -7, pdt: -7, pst: -8, cet: 1, cest: 2 }),
);

const clocks = new Map<string, Intl.DateTimeFormat>();

/** The instant that a text names, or undefined where it is ambiguous or invalid. `timeZone` is for one that names no zone. */
export function parseDate(text: string, timeZone: string): number | undefined {
  if (text.length > 100) return undefined;
  const plain = text.normalize("NFKC").trim().toLowerCase().replace(/\s+/g, " ").replace(WEEKDAY, "");
  if (/^\d{9,10}(\.\d+)?$/.test(plain)) return Math.round(Number(plain) * 1_000);
  // Twelve digits can as well be a year, month, day, hour and minute.
  if (/^\d{13}$|^(?!19|20)\d{12}$/.test(plain)) return Number(plain);

  const spelled = plain.replace(COMPACT, (_, year, month, day, hour = "00", minute = "00", second = "00") => {
    return `${year}-${month}-${day}t${hour}:${minute}:${second}`;
  });
  const time = TIME.exec(spelled);
  const day = dayIn(spelled.slice(0, time?.index));
  if (!day) return undefined;

  const onClock = Date.parse(day) + sinceMidnight(time?.groups ?? {});
  if (Number.isNaN(onClock)) return undefined;
  const zone = time?.groups?.zone;
  if (!zone) return fromClock(onClock, timeZone);
  const offset = offsetNamed(zone);
  return offset === undefined ? undefined : onClock - offset;
}

/** As YYYY-MM-DD, if exactly one real day can be meant. */
function dayIn(text: string): string | undefined {
  const parts = text
    .replace(/(?<=\d)(?:st|nd|rd|th)\b(?: of)?/, "")
    .split(/[ ,./年月日-]+/)
    .filter(Boolean);
  if (parts.length !== 3) return undefined;

  const days = ordersOf(parts as [string, string, string])
    .map(([year, month, day]) => `${year}-${monthNumber(month).padStart(2, "0")}-${day.padStart(2, "0")}`)
    .filter(isDay);
  return new Set(days).size === 1 ? days[0] : undefined;
}

function ordersOf([first, second, third]: [string, string, string]): [string, string, string][] {
  if (/^\d{4}$/.test(first)) return [[first, second, third]];
  return [
    [third, first, second],
    [third, second, first],
  ];
}

function monthNumber(month: string): string {
  return month.length < 3 ? month : String(MONTHS.findIndex((name) => name.startsWith(month)) + 1);
}

/** NaN for a time that no clock shows. */
function sinceMidnight({
  hour = "0",
  minute = "0",
  second = "0",
  half,
}: Record<string, string | undefined>): number {
  const seconds = Number(second.replace(",", "."));
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || seconds >= 61) return Number.NaN;
  const hours = half ? (Number(hour) % 12) + (half === "p" ? 12 : 0) : Number(hour);
  return hours * HOUR + Number(minute) * MINUTE + Math.round(seconds * 1_000);
}

function offsetNamed(zone: string): number | undefined {
  const known = ZONES.get(zone);
  if (known) return known * HOUR;
  const [match, sign, hours = 0, minutes = 0] = OFFSET.exec(zone) ?? [];
  if (match === undefined) return undefined;
  return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}

/** A time that a change of the clocks repeats or skips is read by the offset from before the change. */
function fromClock(onClock: number, timeZone: string): number {
  const [before, after] = [offsetAt(onClock - DAY, timeZone), offsetAt(onClock + DAY, timeZone)];
  return (
    onClock - ([before, after].find((offset) => offsetAt(onClock - offset, timeZone) === offset) ?? before)
  );
}

function offsetAt(instant: number, timeZone: string): number {
  const clock =
    clocks.get(timeZone) ?? new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  clocks.set(timeZone, clock);
  return offsetNamed(/[+-]\d\d:\d\d/.exec(clock.format(instant))?.[0] ?? "z") ?? 0;
}
