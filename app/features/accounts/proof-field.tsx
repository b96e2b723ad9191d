import type { ReactNode } from "react";
import { useLocation } from "react-router";
import { ProviderLink } from "#app/features/single-sign-on/provider-link.tsx";
import type { Rejection } from "#app/shared/forms/types.ts";
import { CurrentPasswordField } from "./account-fields.tsx";
import type { Proof } from "./proof.server.ts";

export function ProofField({
  proof,
  rejection,
}: {
  proof: Proof;
  rejection: Rejection | undefined;
}): ReactNode {
  const { pathname } = useLocation();
  if (proof.by === "password") return <CurrentPasswordField rejection={rejection} />;
  if (proof.isGiven) return null;
  if (!proof.provider) {
    return (
      <p className="notice">
        This takes a password, and your account has none. Ask an administrator for a link to choose one.
      </p>
    );
  }
  return (
    <div className="notice">
      <p>Your account has no password, so first sign in once more to confirm that it is you.</p>
      <p>
        <ProviderLink flow={{ intent: "confirm", returnTo: pathname }}>
          Confirm with {proof.provider}
        </ProviderLink>
      </p>
    </div>
  );
}
