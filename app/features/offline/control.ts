import type { Message } from "./protocol.ts";

const PATIENCE_MS = 5_000;

export async function tellWorker(message: Message, answerTo?: MessagePort): Promise<boolean> {
  const registration = await navigator.serviceWorker?.getRegistration().catch(() => undefined);
  registration?.active?.postMessage(message, answerTo ? [answerTo] : []);
  return Boolean(registration?.active);
}

/** Waits until this page's requests go through the worker, if there is one. After a hard reload, at first they do not. */
export async function underWorker(): Promise<void> {
  const { serviceWorker } = navigator;
  if (!serviceWorker || serviceWorker.controller) return;
  const claimed = new Promise((resolve) => {
    serviceWorker.addEventListener("controllerchange", resolve, { once: true });
    setTimeout(resolve, PATIENCE_MS);
  });
  if (await tellWorker("sync")) await claimed;
}
