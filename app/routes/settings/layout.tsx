import type { ReactNode } from "react";
import { Outlet } from "react-router";

export default function SettingsLayout(): ReactNode {
  return (
    <div className="page">
      <Outlet />
    </div>
  );
}
