import type { ReactNode } from "react";
import { NavLink, Outlet } from "react-router";

const PAGES = {
  "/settings": "General",
  "/settings/tokens": "API",
  "/import": "Import",
  "/export": "Export",
};

export default function SettingsLayout(): ReactNode {
  return (
    <div className="page">
      <nav className="tabs" aria-label="Settings">
        {Object.entries(PAGES).map(([to, label]) => (
          <NavLink key={to} to={to} end={to === "/settings"}>
            {label}
          </NavLink>
        ))}
      </nav>
      <Outlet />
    </div>
  );
}
