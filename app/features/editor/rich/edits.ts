import { diffLines } from "diff";
import { type Edit, editBetween } from "#app/features/editor/surface.ts";

/** One edit for each run of changed lines, so that the caret, the undo history and uploads in between keep their places. */
export function editsBetween(before: string, after: string): Edit[] {
  const parts = diffLines(before, after, { timeout: 100 });
  if (!parts) return [editBetween(before, after)];

  const edits: Edit[] = [];
  let position = 0;
  parts.forEach(({ added, removed, value }, index) => {
    const replaced = added && parts[index - 1]?.removed ? parts[index - 1]?.value : undefined;
    if (replaced !== undefined) {
      const { from, to, insert } = editBetween(replaced, value);
      const start = position - replaced.length;
      edits.splice(-1, 1, { from: start + from, to: start + to, insert });
    } else if (added) edits.push({ from: position, to: position, insert: value });
    else if (removed) edits.push({ from: position, to: position + value.length, insert: "" });
    if (!added) position += value.length;
  });
  return edits;
}
