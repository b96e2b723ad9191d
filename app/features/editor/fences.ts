const FENCE = /^[ >]*(?:[-*+] |\d+[.)] )?(`{3,}(?!.*`)|~{3,})(.*)/;

/** The fence that is open after some lines, or "". */
export function fenceAfter(lines: Iterable<string>, open = ""): string {
  for (const line of lines) {
    const [, fence = "", rest = ""] = FENCE.exec(line) ?? [];
    if (!open) open = fence;
    else if (fence.startsWith(open) && !rest.trim()) open = "";
  }
  return open;
}
