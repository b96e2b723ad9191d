import type { ReactNode } from "react";
import { Icon, type IconName } from "./icon.tsx";

/** An empty state: what is missing, and what to do next. */
export function Empty({
  icon,
  title,
  children,
}: {
  icon: IconName;
  title: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="empty">
      <Icon name={icon} />
      <p className="empty-title">{title}</p>
      <p>{children}</p>
    </div>
  );
}
