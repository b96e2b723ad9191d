import { useEffect, useEffectEvent } from "react";

/** Takes files that are dropped anywhere in the window. The browser would open one in the editor's place. */
export function useFileDrop(onDrop: (files: File[], event: DragEvent) => void): void {
  const dropped = useEffectEvent((event: DragEvent): void => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    onDrop([...event.dataTransfer.files], event);
  });

  useEffect(() => {
    const ended = new AbortController();
    const options = { capture: true, signal: ended.signal };
    const allow = (event: DragEvent): void => {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    };
    window.addEventListener("dragover", allow, options);
    window.addEventListener("drop", (event) => dropped(event), options);
    return () => ended.abort();
  }, []);
}
