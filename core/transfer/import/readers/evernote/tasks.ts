import { dayOf, isTimeZone } from "#core/days.ts";
import { type Element, element } from "../../html/tree.ts";
import { dueMark, isDue } from "../../to-do.ts";
import { instantOf, localTime } from "./dates.ts";
import type { Fields, Task } from "./records.ts";

/** A checklist for each group of tasks, by the id that places it in the text. */
export function taskListsOf(tasks: Task[], wordsOf: (task: Task) => string): Map<string, Element> {
  const groups = Map.groupBy(
    tasks.toSorted(byWeight),
    ({ fields }) => fields.get("taskgroupnotelevelid") ?? "",
  );
  const itemOf = (task: Task): Element =>
    element("li", [checkbox(task.fields.get("taskstatus") === "completed"), wordsOf(task)]);
  return new Map([...groups].map(([id, group]) => [id, element("ul", group.map(itemOf))]));
}

export function checkbox(checked: boolean): Element {
  return element("input", [], { type: "checkbox", ...(checked && { checked: "" }) });
}

function byWeight(first: Task, second: Task): number {
  const [a = "", b = ""] = [first, second].map(({ fields }) => fields.get("sortweight"));
  return Number(a > b) - Number(a < b);
}

/** Its words, and its due date as our mark. */
export function taskLine(task: Task, timeZone: string): string {
  const due = instantOf(task.fields.get("duedate") ?? "");
  if (!isDue(due)) return describe(task, timeZone);
  const fields = new Map(task.fields);
  fields.delete("duedate");
  // A day without a time is stored as an instant of it, in the zone where it was set.
  const ownZone = fields.get("timezone") ?? "";
  const mark =
    fields.get("duedateuioption") === "date_only"
      ? `due:${dayOf(due, isTimeZone(ownZone) ? ownZone : timeZone)}`
      : dueMark(due, timeZone);
  return `${describe({ ...task, fields }, timeZone)} ${mark}`;
}

/** All of it as words. */
export function describe({ fields, reminders }: Task, timeZone: string): string {
  const dated = (label: string, holder: Fields, name: string): string | undefined => {
    const [date, dayOnly] = [holder.get(name), holder.get(`${name}uioption`) === "date_only"];
    return date && `${label} ${localTime(date, holder.get("timezone") || timeZone, { dayOnly })}`;
  };
  const [title = "", recurrence] = [fields.get("title"), fields.get("recurrence")];
  const details = [
    dated("due", fields, "duedate"),
    ...reminders.map((reminder) => dated("reminder", reminder, "reminderdate")),
    recurrence && `repeats ${recurrence}`,
    fields.get("taskflag") === "true" && "flagged",
    fields.get("description"),
  ].filter(Boolean);
  return details.length > 0 ? `${title} (${details.join(", ")})` : title;
}
