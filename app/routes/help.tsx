import type { ReactNode } from "react";
import { TOOLS } from "#app/features/editor/commands/catalogue.ts";
import { ShortcutsSwitch } from "#app/features/navigation/shortcuts.tsx";
import { SEARCH_TIPS, SHORTCUTS, WRITING_TIPS } from "#app/features/navigation/tips.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { DescriptionList } from "#app/shared/ui/description-list.tsx";

const EDITOR_KEYS = {
  ...Object.fromEntries(
    TOOLS.flatMap(({ chord, label }) => (chord ? [[`Ctrl/⌘ ${chord.replace("+", " ")}`, label]] : [])),
  ),
  "Ctrl/⌘ K": "Link the selected words",
  "Ctrl/⌘ Shift V": "Paste as plain text",
  "Tab, Shift Tab": "Nest an item of a list, and back. After Escape they leave the text.",
  "Tab, ↓ Enter": "Take the first suggestion, or another",
};

export default function Help(): ReactNode {
  return (
    <div className="page">
      <PageHeader title="Help" />
      <h2 className="section-title">Writing</h2>
      <DescriptionList typed items={WRITING_TIPS} />
      <h2 className="section-title">Searching</h2>
      <DescriptionList typed items={SEARCH_TIPS} />
      <h2 className="section-title">Keys, where scripts run</h2>
      <DescriptionList typed items={SHORTCUTS} />
      <ShortcutsSwitch />
      <h2 className="section-title">Keys in the editor</h2>
      <DescriptionList typed items={EDITOR_KEYS} />
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
