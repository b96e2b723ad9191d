import type { ReactNode } from "react";
import { PageHeader } from "#app/components/page-header.tsx";
import { Pairs } from "#app/components/pairs.tsx";
import { ShortcutsSwitch } from "#app/components/shortcuts.tsx";
import { SEARCH_TIPS, SHORTCUTS, WRITING_TIPS } from "#app/tips.ts";

export default function Help(): ReactNode {
  return (
    <div className="page">
      <PageHeader title="Help" />
      <h2 className="section-title">Writing</h2>
      <Pairs typed pairs={WRITING_TIPS} />
      <h2 className="section-title">Searching</h2>
      <Pairs typed pairs={SEARCH_TIPS} />
      <h2 className="section-title">Keys, where scripts run</h2>
      <Pairs typed pairs={SHORTCUTS} />
      <ShortcutsSwitch />
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
