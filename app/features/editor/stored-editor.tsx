import { type ComponentProps, type ReactNode, useState } from "react";
import { useHydrated } from "#app/shared/browser/hydrated.ts";
import { ErrorNotice } from "#app/shared/layout/error-page.tsx";
import { useNotebook } from "#app/shared/layout/layout-data.ts";
import { draftsFor } from "./drafts.ts";
import { Editor } from "./editor.tsx";

type EditorProps = ComponentProps<typeof Editor>;

interface Props extends Omit<EditorProps, "note"> {
  id: string;
  note: EditorProps["note"] | undefined;
  /** What to say if there is neither a note nor any text for it. */
  absence?: ComponentProps<typeof ErrorNotice> | undefined;
}

/** The editor of a note that may be gone. Text for one that is can still be saved as a new note. */
export function StoredEditor({ id, note, absence = { status: 404 }, ...editor }: Props): ReactNode {
  const { account } = useNotebook();
  const hasDraft = useHydrated() && draftsFor(account, id).length > 0;
  const [hadText, setHadText] = useState(false);
  if (!hadText && (editor.answer || hasDraft)) setHadText(true);
  if (!note && !hadText) return <ErrorNotice {...absence} />;
  return <Editor key={id} note={note ?? { id, title: "", content: "", folder: "" }} {...editor} />;
}
