import type { ReactNode } from "react";
import { Brand } from "./brand.tsx";

/** The frame of the pages that are seen without a sign-in. */
export function AuthLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="auth">
      <header>
        <Brand />
      </header>
      <main>{children}</main>
    </div>
  );
}
