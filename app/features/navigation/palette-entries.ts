import { getJson } from "#app/shared/browser/get-json.ts";
import { notePath, searchPath, tagPath } from "#app/shared/paths.ts";

export interface Entry {
  kind: "Note" | "Tag" | "Command";
  label: string;
  /** An address, or a control on the page to press. */
  target: string | HTMLElement;
}

/** Those that no link on every page leads to. */
const PAGES = {
  "New note": "/notes/create",
  Folders: "/folders",
  "Saved searches": "/searches",
  Profile: "/profile",
  Import: "/import",
  Export: "/export",
};

export async function entriesFor(typed: string): Promise<Entry[]> {
  const found = await getJson<{ notes: { id: string; label: string }[]; tags: string[] }>("/suggestions", {
    kind: "anything",
    typed,
  });
  const notes =
    found?.notes.map(({ id, label }): Entry => ({ kind: "Note", label, target: notePath(id) })) ?? [];
  const tags =
    found?.tags.map((tag): Entry => ({ kind: "Tag", label: `#${tag}`, target: tagPath(tag) })) ?? [];
  if (!typed) return [...notes, ...commands()];

  // What is named by the words comes before a note that only holds them.
  const words = typed.toLowerCase();
  const rank = ({ label }: Entry): number => {
    const name = label.toLowerCase();
    return name === words ? 0 : name.startsWith(words) ? 1 : name.includes(words) ? 2 : 3;
  };
  return [
    ...[...notes, ...commands().filter((entry) => rank(entry) < 3), ...tags].sort(
      (a, b) => rank(a) - rank(b),
    ),
    { kind: "Command", label: `Search for “${typed}”`, target: searchPath(typed) },
    {
      kind: "Command",
      label: `Create “${typed}”`,
      target: `/notes/create?${new URLSearchParams({ title: typed })}`,
    },
  ];
}

/** The links and buttons in the parts of the page that are marked `data-commands`, the open note's first. */
function commands(): Entry[] {
  const controls = ["main", ".sidebar"].flatMap((part) => [
    ...document.querySelectorAll<HTMLElement>(`${part} [data-commands] :is(a, button):not([data-places] *)`),
  ]);
  return [
    ...controls.map((control) => [control.textContent, control] as const),
    ...Object.entries(PAGES),
  ].map(([label, target]) => ({ kind: "Command", label, target }));
}
