export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const formats = new Map<string, Intl.DateTimeFormat>();

/** The calendar day of an instant in a time zone, as YYYY-MM-DD. */
export function dayOf(instant: number, timeZone: string): string {
  let format = formats.get(timeZone);
  if (!format) {
    format = new Intl.DateTimeFormat("en-US", {
      timeZone,
      year: "numeric",
      month: "2-digit",
      day: "2-digit",
    });
    formats.set(timeZone, format);
  }
  const [month, day, year = ""] = format.format(instant).split("/");
  return `${year.padStart(4, "0")}-${month}-${day}`;
}

export function daysOf(instants: number[], timeZone: string): string[] {
  return instants.map((instant) => dayOf(instant, timeZone));
}

/** The first instant of a day. Found by bisection, since daylight saving can skip midnight. */
export function startOfDay(day: string, timeZone: string): number {
  let before = Date.parse(day) - DAY;
  let start = Date.parse(day) + DAY;
  while (start - before > MINUTE) {
    const middle = before + Math.floor((start - before) / MINUTE / 2) * MINUTE;
    if (dayOf(middle, timeZone) < day) before = middle;
    else start = middle;
  }
  return start;
}

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY).toISOString().slice(0, 10);
}

export function isDay(text: string): boolean {
  return /^[1-8]\d{3}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) && addDays(text, 0) === text;
}

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat("en", { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

/** Whether its day has a four-digit year in every time zone. */
export function isPlausibleTime(time: number): boolean {
  return time >= Date.parse("1000-01-02") && time <= Date.parse("8999-12-30");
}
