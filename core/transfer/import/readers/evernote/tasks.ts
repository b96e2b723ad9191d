import { type Element, element } from "../../html/tree.ts";
import { localTime } from "./dates.ts";
import type { Fields, Task } from "./records.ts";

/** A checklist for each group of tasks, by the id that places it in the text. */
export function taskListsOf(tasks: Task[], timeZone: string): Map<string, Element> {
  const groups = Map.groupBy(
    tasks.toSorted(byWeight),
    ({ fields }) => fields.get("taskgroupnotelevelid") ?? "",
  );
  const itemOf = (task: Task): Element =>
    element("li", [checkbox(task.fields.get("taskstatus") === "completed"), describe(task, timeZone)]);
  return new Map([...groups].map(([id, group]) => [id, element("ul", group.map(itemOf))]));
}

export function checkbox(checked: boolean): Element {
  return element("input", [], { type: "checkbox", ...(checked && { checked: "" }) });
}

function byWeight(first: Task, second: Task): number {
  const [a = "", b = ""] = [first, second].map(({ fields }) => fields.get("sortweight"));
  return Number(a > b) - Number(a < b);
}

function describe({ fields, reminders }: Task, timeZone: string): string {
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
