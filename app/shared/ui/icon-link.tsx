import type { ReactNode } from "react";
import { Link, type LinkProps } from "react-router";
import { Icon, type IconName } from "./icon.tsx";

export function IconLink({ icon, label, ...link }: LinkProps & { icon: IconName; label: string }): ReactNode {
  return (
    <Link className="button quiet compact" title={label} {...link}>
      <Icon name={icon} />
      <span className="visually-hidden">{label}</span>
    </Link>
  );
}
