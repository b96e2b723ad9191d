import type { ComponentProps, ReactNode } from "react";
import { control } from "#app/shared/forms/fields.tsx";
import { TextArea } from "#app/shared/forms/text-area.tsx";
import type { Errors } from "#app/shared/forms/types.ts";
import { useCompletion } from "./completion.tsx";
import { continueList } from "./typing.ts";

type Props = Omit<ComponentProps<typeof TextArea>, "id"> & { errors: Errors | undefined };

/** A plain textarea for Markdown. With a script it continues lists and completes tags and links. */
export function ContentField({ errors, ...textArea }: Props): ReactNode {
  const completion = useCompletion();
  return (
    <div className="content-field">
      <TextArea
        {...control("content", errors)}
        {...completion.handlers}
        {...textArea}
        onKeyDown={(event) => {
          completion.onKeyDown(event);
          continueList(event);
        }}
      />
      {completion.list}
    </div>
  );
}
