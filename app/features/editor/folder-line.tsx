import { type KeyboardEvent, type ReactNode, useState } from "react";
import { useFolderChoices } from "#app/features/folders/folder-field.tsx";
import { chordOf } from "#app/shared/browser/keys.ts";
import { control, FieldError } from "#app/shared/forms/fields.tsx";
import type { Errors } from "#app/shared/forms/types.ts";
import { Icon } from "#app/shared/ui/icon.tsx";

interface Props {
  folder: string;
  /** Where the note was when the editor opened. A field that still says so moves nothing, wherever the note is by now. */
  stored: string;
  choices: string[];
  errors: Errors | undefined;
  onChosen(): void;
  onKeyDown(event: KeyboardEvent): void;
}

export function FolderLine({ folder, stored, choices, errors, onChosen, onKeyDown }: Props): ReactNode {
  const { input, list } = useFolderChoices(choices);
  const [first] = useState(stored);
  return (
    <>
      <FieldError name="folder" errors={errors} />
      <div className="folder-line">
        <Icon name="folder" />
        <input
          {...control("folder", errors)}
          {...input}
          aria-label="Folder"
          placeholder="No folder"
          defaultValue={folder}
          onKeyDown={(event) => (chordOf(event) === "S" ? event.currentTarget.blur() : onKeyDown(event))}
          onBlur={({ currentTarget: { form } }) => form && movedTo(form) !== undefined && onChosen()}
        />
        {list}
        <input hidden name="storedFolder" defaultValue={first} autoComplete="off" />
      </div>
    </>
  );
}

/** The folder to move to, if another has been chosen. One that is still being typed has not. */
export function movedTo({ elements }: HTMLFormElement): string | undefined {
  const [field, stored] = ["folder", "storedFolder"].map(
    (name) => elements.namedItem(name) as HTMLInputElement | null,
  );
  return field && field.value !== stored?.value && document.activeElement !== field ? field.value : undefined;
}

/** What an autosave says of the folder, and what to call once it has been saved. */
export function folderToSave(form: HTMLFormElement): { values: Record<string, string>; markSaved(): void } {
  const stored = form.elements.namedItem("storedFolder") as HTMLInputElement | null;
  if (!stored) return { values: {}, markSaved() {} };
  const folder = movedTo(form) ?? stored.value;
  return {
    values: { folder, storedFolder: stored.value },
    markSaved: () => Object.assign(stored, { value: folder }),
  };
}
