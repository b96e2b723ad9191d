import type { ReactNode } from "react";
import { Outlet } from "react-router";
import { Door } from "#app/components/door.tsx";

export default function DoorLayout(): ReactNode {
  return (
    <Door>
      <Outlet />
    </Door>
  );
}
