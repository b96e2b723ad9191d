import type { ReactNode } from "react";
import { Guide, SEARCH_TIPS, SHORTCUTS, WRITING_TIPS } from "#app/components/guide.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { ShortcutsSwitch } from "#app/components/shortcuts.tsx";

export default function Help(): ReactNode {
  return (
    <div className="page">
      <PageHeader title="Help" />
      <h2 className="section-title">Writing</h2>
      <Guide tips={WRITING_TIPS} />
      <h2 className="section-title">Searching</h2>
      <Guide tips={SEARCH_TIPS} />
      <h2 className="section-title">Keys, where scripts run</h2>
      <Guide tips={SHORTCUTS} />
      <ShortcutsSwitch />
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
