import type { ReactNode } from "react";
import { Link } from "react-router";

export function Brand(): ReactNode {
  return (
    <Link to="/" className="brand">
      <img src="/icon.svg" alt="" width={28} height={28} />
      <span>Foolscap</span>
    </Link>
  );
}
