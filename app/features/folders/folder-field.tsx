import { type ComponentProps, type ReactNode, useRef, useState } from "react";
import { useDebounced } from "#app/shared/browser/debounced.ts";
import { getJson } from "#app/shared/browser/get-json.ts";
import { Field } from "#app/shared/forms/fields.tsx";

/** Makes an input one for a folder's path. It offers `initial`, and with a script whatever fits what is typed. */
export function useFolderChoices(initial: string[]): { input: ComponentProps<"input">; list: ReactNode } {
  const [found, setFound] = useState<string[]>();
  const typed = useRef("");
  const ask = useDebounced(
    async () => setFound(await getJson<string[]>("/suggestions", { kind: "folder", typed: typed.current })),
    150,
  );
  return {
    input: {
      list: "folders",
      autoComplete: "off",
      dir: "auto",
      onInput({ currentTarget }) {
        typed.current = currentTarget.value;
        ask.schedule();
      },
    },
    list: (
      <datalist id="folders">
        {(found ?? initial).map((path) => (
          <option key={path} value={path} />
        ))}
      </datalist>
    ),
  };
}

export function FolderField({
  choices,
  ...field
}: ComponentProps<typeof Field> & { choices: string[] }): ReactNode {
  const { input, list } = useFolderChoices(choices);
  return (
    <>
      <Field {...input} {...field} />
      {list}
    </>
  );
}
