import type { ReactNode } from "react";
import { useNavigation } from "react-router";

export function NavigationProgress(): ReactNode {
  if (useNavigation().state === "idle") return null;
  return <div className="progress" role="progressbar" aria-label="Loading" />;
}
