import type { ReactNode } from "react";
import { Outlet } from "react-router";
import { AuthLayout } from "#app/shared/layout/auth-layout.tsx";

export default function AuthPages(): ReactNode {
  return (
    <AuthLayout>
      <Outlet />
    </AuthLayout>
  );
}
