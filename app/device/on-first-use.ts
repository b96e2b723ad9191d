// Stands in for core/on-first-use.ts, since a service worker can load nothing later.
import katex from "katex";
import sanitizeHtml from "sanitize-html";

const PACKAGES: Record<string, unknown> = { katex, "sanitize-html": sanitizeHtml };

export function onFirstUse<Package>(name: string): () => Package {
  return () => PACKAGES[name] as Package;
}
