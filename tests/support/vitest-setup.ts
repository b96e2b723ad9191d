import * as fc from "fast-check";
import { afterEach, vi } from "vitest";

fc.configureGlobal({ seed: Number(process.env.SEED ?? 1) });

afterEach(() => {
  vi.useRealTimers();
});
