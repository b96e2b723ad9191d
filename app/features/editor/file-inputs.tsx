import { type ReactNode, type RefObject, useEffect, useEffectEvent } from "react";
import { useHydrated } from "#app/shared/browser/hydrated.ts";
import { control, FieldError } from "#app/shared/forms/fields.tsx";
import type { Errors } from "#app/shared/forms/types.ts";
import { Icon } from "#app/shared/ui/icon.tsx";

interface Props {
  pickers: Record<"attach" | "camera", RefObject<HTMLInputElement | null>>;
  errors: Errors | undefined;
  /** What attaches the chosen files without a script. A form that has none needs a script for files. */
  submit?: ReactNode;
  onChoose(files: File[]): void;
}

/** With a script these are out of sight, and the toolbar opens them. */
export function FileInputs({ pickers, errors, submit, onChoose }: Props): ReactNode {
  const hydrated = useHydrated();
  function take(input: HTMLInputElement | null): void {
    if (!input?.files?.length) return;
    onChoose([...input.files]);
    input.value = "";
  }
  // Files may have been chosen before the scripts arrived.
  const takeEarly = useEffectEvent(() => take(pickers.attach.current));
  useEffect(() => takeEarly(), []);

  return (
    <>
      <FieldError name="file" errors={errors} />
      <div className="row picker" hidden={hydrated || !submit}>
        <label htmlFor="file" className="row hint">
          <Icon name="clip" />
          Files
        </label>
        <input
          {...control("file", errors)}
          name={submit ? "file" : undefined}
          ref={pickers.attach}
          type="file"
          multiple
          onChange={({ target }) => take(target)}
        />
        {submit}
      </div>
      {hydrated && (
        <input
          hidden
          ref={pickers.camera}
          type="file"
          accept="image/*"
          capture="environment"
          onChange={({ target }) => take(target)}
        />
      )}
    </>
  );
}
