const COMPACT = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z?$/i;
const ISO = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:?\d\d)$/;

/** Reads Evernote's `20181006T084349Z`, and the ISO form that some other apps write in its place. */
export function instantOf(text: string): number | undefined {
  const iso = text.replace(COMPACT, "$1-$2-$3T$4:$5:$6Z");
  const [day, time] = [ISO.exec(iso)?.[1], Date.parse(iso)];
  if (!day || Number.isNaN(time) || day < "1001" || day > "8999") return undefined;
  // Date.parse takes 30 February for a day in March.
  return new Date(day).toISOString().startsWith(day) ? time : undefined;
}

/** As `2018-10-06 10:43` on the clocks of a zone. Text that is no date is returned as it is. */
export function localTime(text: string, timeZone: string, { dayOnly = false } = {}): string {
  const time = instantOf(text);
  if (time === undefined) return text;
  try {
    // Swedish writes dates in the ISO order.
    return new Date(time).toLocaleString("sv", { timeZone }).slice(0, dayOnly ? 10 : 16);
  } catch {
    return `${new Date(time).toISOString().slice(0, 16).replace("T", " ")} UTC`;
  }
}
