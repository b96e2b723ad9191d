import type { ReactNode } from "react";
import { Icon, type IconName } from "#app/shared/ui/icon.tsx";
import { ReturningForm } from "./returning-form.tsx";
import type { Values } from "./types.ts";

interface Props {
  action: string;
  label: string;
  icon?: IconName;
  /** The id of what the button acts on, which tells it from its twins in a list. */
  subject?: string;
  values?: Values | undefined;
}

/** A form that is one button. It comes back to the page that it is on. */
export function ActionButton({ action, label, icon, subject, values = {} }: Props): ReactNode {
  return (
    <ReturningForm action={action}>
      {Object.entries(values).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <button type="submit" className="button quiet" aria-describedby={subject}>
        {icon && <Icon name={icon} />}
        {label}
      </button>
    </ReturningForm>
  );
}
