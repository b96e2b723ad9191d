import { folderQuery } from "#core/folders/paths.ts";
import type { Sort } from "#core/lists/sorts.ts";
import type { Address } from "#core/sharing/access.ts";

export function notePath(id: string, page?: string): string {
  return page ? `/notes/${id}/${page}` : `/notes/${id}`;
}

/** One's own note, or one that another account has shared. */
export function pathOf(address: Address): string {
  return "id" in address
    ? notePath(encodeURIComponent(address.id))
    : `/shared/${encodeURIComponent(address.key)}`;
}

/** For a route that is under both `/notes/:id` and `/shared/:key`. */
export function addressIn({ id, key = "" }: { id?: string | undefined; key?: string | undefined }): Address {
  return id ? { id } : { key };
}

/** Without the parameters that are empty. */
export function withQuery(path: string, query: Record<string, string | undefined>): string {
  const given = Object.entries(query).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

export function searchPath(search: string, sort?: Sort): string {
  return withQuery("/notes", { search, sort: sort === "best" ? undefined : sort });
}

export function folderPath(folder: string): string {
  return searchPath(folder && folderQuery(folder));
}

export function calendarPath(token: string): string {
  return `/calendar/${token}/tasks.ics`;
}

export function tagPath(tag: string): string {
  return searchPath(`#${tag}`);
}

export function attachmentPath(id: string): string {
  return `/attachments/${id}`;
}

export function sharePath(token: string, attachmentId?: string): string {
  return attachmentId ? `/s/${token}/${attachmentId}` : `/s/${token}`;
}

/** The part of a query that says which list a note was opened from, with its `?`. */
export function listQuery(query: string, respelled?: string): string {
  const [search, sort, page] = ["search", "sort", "page"].map(
    (name) => new URLSearchParams(query).get(name) ?? "",
  );
  return withQuery("", { search: respelled ?? search, sort, page });
}
