import type { ReactNode } from "react";
import { Brand } from "./brand.tsx";

/** The frame of the pages that are seen without a sign-in. */
export function Door({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="door">
      <header>
        <Brand />
      </header>
      <main>{children}</main>
    </div>
  );
}
