import type { ReactNode } from "react";

interface Props {
  title: string;
  /** For the browser's tab, where it needs to say more than the heading. */
  documentTitle?: string;
  children?: ReactNode;
}

export function PageHeader({ title, documentTitle = title, children }: Props): ReactNode {
  return (
    <header className="page-header">
      <title>{`${documentTitle} · Foolscap`}</title>
      <h1 tabIndex={-1} dir="auto">
        {title}
      </h1>
      {children}
    </header>
  );
}
