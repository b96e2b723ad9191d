/** Dates are put into words on the server, so that the browser cannot word them differently. */
export interface FormattedTime {
  iso: string;
  text: string;
}

const STYLES = {
  date: { dateStyle: "medium" },
  time: { dateStyle: "medium", timeStyle: "short" },
} as const;

const formats = new Map<string, Intl.DateTimeFormat>();

export function formatTime(
  instant: number,
  { timeZone }: { timeZone: string },
  style: keyof typeof STYLES = "date",
): FormattedTime {
  const key = `${style} ${timeZone}`;
  const format = formats.get(key) ?? new Intl.DateTimeFormat("en-GB", { timeZone, ...STYLES[style] });
  formats.set(key, format);
  return { iso: new Date(instant).toISOString(), text: format.format(instant) };
}
