import { type RefObject, useCallback, useEffect } from "react";
import { draftsFor, dropDraft, keepDraft } from "#app/features/editor/drafts.ts";
import { useNotebook } from "#app/shared/layout/layout-data.ts";

/**
 * A page that loads itself again can fail to, and take a half-written comment with it. So the field starts with
 * what it last held. Call the result whenever its text changes.
 */
export function useCommentDraft(slot: string, field: RefObject<HTMLTextAreaElement | null>): () => void {
  const { account } = useNotebook();
  useEffect(() => {
    if (field.current) field.current.value ||= draftsFor(account, slot)[0]?.content ?? "";
  }, [account, slot, field]);

  return useCallback(() => {
    const [editor, content] = [`${account} ${slot}`, field.current?.value];
    if (content) keepDraft({ editor, account, slot, title: "", content, version: "", at: Date.now() });
    else dropDraft(editor);
  }, [account, slot, field]);
}
