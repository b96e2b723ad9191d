import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** For a large package that few notes need, in code that cannot wait for an `import()`. */
export function onFirstUse<Package>(name: string): () => Package {
  let loaded: Package | undefined;
  return () => (loaded ??= require(name) as Package);
}
