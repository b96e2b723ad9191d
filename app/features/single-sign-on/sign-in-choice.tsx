import type { ReactNode } from "react";
import { useSearchParams } from "react-router";
import { LONGEST_RETURN } from "./paths.ts";
import { ProviderLink } from "./provider-link.tsx";

/** The provider's part of the sign-in form. Text cannot come along to the provider, so a page that has some stays open. */
export function SignInChoice({ provider, holdsText }: { provider: string; holdsText: boolean }): ReactNode {
  const returnTo = useSearchParams()[0].get("returnTo");
  if (!holdsText && (returnTo ?? "").length <= LONGEST_RETURN) {
    return (
      <div className="alternative">
        <ProviderLink flow={returnTo ? { returnTo } : {}}>Sign in with {provider}</ProviderLink>
      </div>
    );
  }
  return (
    <div className="alternative">
      <p className="hint">
        Sign in with {provider} in a new tab, then come back and continue. Your text stays here.
      </p>
      <ProviderLink target="_blank">Sign in with {provider}</ProviderLink>
      <button type="submit" name="signedInElsewhere" value="true" className="button">
        Continue
      </button>
    </div>
  );
}
