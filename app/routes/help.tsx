import type { ReactNode } from "react";
import { ShortcutsSwitch } from "#app/features/navigation/shortcuts.tsx";
import { SEARCH_TIPS, SHORTCUTS, WRITING_TIPS } from "#app/features/navigation/tips.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { DescriptionList } from "#app/shared/ui/description-list.tsx";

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
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
