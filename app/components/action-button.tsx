import type { ReactNode } from "react";
import { useFetcher, useLocation } from "react-router";
import type { Values } from "#app/forms.ts";
import { Icon, type IconName } from "./icon.tsx";

export interface ActionButtonProps {
  action: string;
  label: string;
  icon?: IconName;
  /** Shows the icon alone. */
  compact?: boolean;
  /** The id of what the button acts on, which tells it from its twins in a list. */
  subject?: string;
  /** The id of the element to come back to without a script. */
  anchor?: string | undefined;
  /** Where to go afterwards, if not to this page. */
  returnTo?: string;
  values?: Values | undefined;
  /** Shows that what it toggles is on. */
  active?: boolean;
  /** Lets another component watch the submission. */
  fetcherKey?: string;
}

/** A form that is one button. It comes back to the page that it is on. */
export function ActionButton(props: ActionButtonProps): ReactNode {
  const { action, label, icon, compact, subject, anchor, values = {} } = props;
  const fetcher = useFetcher({ key: props.fetcherKey });
  const { pathname, search } = useLocation();
  const returnTo = props.returnTo ?? `${pathname}${search}${anchor ? `#${anchor}` : ""}`;
  return (
    <fetcher.Form method="post" action={action}>
      {Object.entries({ ...values, returnTo }).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <button
        type="submit"
        className={compact ? "button quiet compact" : "button quiet"}
        title={compact ? label : undefined}
        aria-label={compact ? label : undefined}
        aria-describedby={subject}
        data-active={props.active || undefined}
      >
        {icon && <Icon name={icon} />}
        {!compact && label}
      </button>
    </fetcher.Form>
  );
}
