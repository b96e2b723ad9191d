// TypeScript cannot have the types of a page and of a worker in one project. These are the worker's that we use.

export interface ExtendableEvent {
  waitUntil(work: Promise<unknown>): void;
}

export interface FetchEvent extends ExtendableEvent {
  request: Request;
  respondWith(response: Promise<Response>): void;
}

interface Events {
  install: ExtendableEvent;
  activate: ExtendableEvent;
  fetch: FetchEvent;
  message: ExtendableEvent & MessageEvent;
  sync: ExtendableEvent;
}

interface Scope {
  addEventListener<Type extends keyof Events>(type: Type, listener: (event: Events[Type]) => void): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
  /** Only Chromium has Background Sync. */
  registration: ServiceWorkerRegistration & { sync?: { register(tag: string): Promise<void> } };
  cookieStore?: CookieStore;
}

export const scope = globalThis as unknown as Scope;

export function sleep(ms: number): Promise<undefined> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** Returns a function that runs work one piece at a time, in order. */
export function inTurns(): <Result>(work: () => Promise<Result>) => Promise<Result> {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  };
}

/** Calls that come while `work` runs share one more run after it. */
export function coalesced(work: () => Promise<void>): () => Promise<void> {
  const inTurn = inTurns();
  let next: Promise<void> | undefined;
  return () => {
    next ??= inTurn(() => {
      next = undefined;
      return work();
    });
    return next;
  };
}
