// Files that wait to be sent, and pictures that have been seen.
import { attachmentsMentioned, isImage, type Linkable } from "#core/markdown/attachment-links.ts";
import { firstCharacters } from "#core/text.ts";
import { ask, isFinal } from "./network.ts";
import { sha256 } from "./sha256.ts";
import type { Store, UnsentFile } from "./store.ts";

/** A larger picture does not replace a smaller copy of it. */
const LARGE_BYTES = 2_000_000;

/** Its id is the one that the server will give it, so the link to it is right from the start. */
export async function keepFile(store: Store, given: File): Promise<Linkable> {
  // A name that comes through a multipart form, and through `identifyFile`, as it is.
  const plain = given.name
    .toWellFormed()
    .replaceAll("%22", '"')
    .replace(/[\p{Cc}/\\]/gu, " ");
  const name = firstCharacters(plain, 255).replace(/^\.{0,2}$/, "file");
  // Read now, since the file on the disk may change or go.
  const file = new File([await given.arrayBuffer()], name, { type: given.type });
  const id = (await sha256((await sha256(file)) + name)).slice(0, 16);
  await store.update(() => ({ files: [...store.files.filter((other) => other.id !== id), { id, file }] }));
  return { id, name, type: file.type };
}

export async function sendFile(store: Store, unsent: UnsentFile): Promise<void> {
  const { id, file } = unsent;
  const others = (): UnsentFile[] => store.files.filter((other) => other.id !== id);
  const body = new FormData();
  body.set("file", file);
  try {
    await ask("/attachments", { account: store.state.profile.account, body, bytes: file.size });
  } catch (error) {
    if (!isFinal(error)) throw error;
    return void (await store.update(() => ({ files: [...others(), { ...unsent, refusal: error.message }] })));
  }
  if (isImage(file)) await store.db.put("pictures", file, id).catch(() => {});
  await store.update(() => ({ files: others() }));
}

/** A cover is cropped, so it is kept apart from the copies that show all of a picture. */
function keysFor(url: URL): [wanted: string, other: string] {
  const id = url.pathname.split("/").at(-1) ?? "";
  return url.searchParams.get("size")?.startsWith("cover") ? [`${id} cover`, id] : [id, `${id} cover`];
}

export async function keepPicture(store: Store, url: URL, response: Response): Promise<void> {
  if (
    response.status !== 200 ||
    response.redirected ||
    !isImage({ type: response.headers.get("Content-Type") ?? "" })
  )
    return;
  const [key] = keysFor(url);
  const [picture, kept] = [await response.blob(), await store.db.get("pictures", key)];
  const isBetter =
    !kept ||
    (picture.size > LARGE_BYTES || kept.size > LARGE_BYTES
      ? picture.size < kept.size
      : picture.size > kept.size);
  // A full device keeps what it has.
  if (isBetter) await store.db.put("pictures", picture, key).catch(() => {});
}

export function unsentFile(store: Store, url: URL): File | undefined {
  return store.files.find(({ id }) => url.pathname.endsWith(`/${id}`))?.file;
}

/** In whichever size the device has. */
export async function keptFile(store: Store, url: URL): Promise<Response | undefined> {
  const [wanted, other] = keysFor(url);
  const file =
    unsentFile(store, url) ??
    (await store.db.get("pictures", wanted)) ??
    (await store.db.get("pictures", other));
  if (!file) return undefined;
  // Nobody has checked its type, so it can do nothing but be shown.
  const headers = {
    "Content-Security-Policy": "default-src 'none'; sandbox",
    "X-Content-Type-Options": "nosniff",
  };
  return new Response(file, {
    headers: isImage(file) ? headers : { ...headers, "Content-Disposition": "attachment" },
  });
}

export async function forgetUnusedPictures(store: Store): Promise<void> {
  const texts = [...(await store.notes()).values(), ...store.outbox.flatMap(({ text }) => text ?? [])];
  const used = new Set(texts.flatMap(({ content }) => attachmentsMentioned(content)));
  for (const key of await store.db.getAllKeys("pictures"))
    if (!used.has(key.slice(0, 16))) await store.db.delete("pictures", key);
}
