import { type ComponentProps, type ReactNode, useState } from "react";
import { useHydrated } from "#app/shared/browser/hydrated.ts";

type Props = Omit<ComponentProps<"textarea">, "value" | "defaultValue"> & { id: string; initial: string };

/** Hydration puts a textarea back to its default, so the default is whatever has been typed by then. */
export function TextArea({ initial, ...props }: Props): ReactNode {
  const hydrating = !useHydrated() && typeof document !== "undefined";
  const [text] = useState(() => {
    const element = hydrating ? document.querySelector<HTMLTextAreaElement>(`textarea#${props.id}`) : null;
    return element?.value ?? initial;
  });
  return <textarea dir="auto" {...props} defaultValue={text} suppressHydrationWarning />;
}
