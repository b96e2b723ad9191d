import { type ReactNode, useId, useRef, useState } from "react";
import { copyText } from "#app/shared/browser/clipboard.ts";

/** A link or a token to take away. */
export function CopyField({ label, value }: { label: string; value: string }): ReactNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [copied, setCopied] = useState<string>();

  async function copy(): Promise<void> {
    input.current?.select();
    if (await copyText(value)) setCopied(value);
  }

  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div className="copy">
        <input ref={input} id={id} value={value} readOnly />
        <button type="button" className="button needs-script" aria-live="polite" onClick={copy}>
          {copied === value ? "Copied" : "Copy"}
        </button>
      </div>
    </div>
  );
}
