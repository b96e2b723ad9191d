export function notePath(id: string, page?: string): string {
  return page ? `/notes/${id}/${page}` : `/notes/${id}`;
}

export function searchPath(search: string): string {
  return search ? `/notes?${new URLSearchParams({ search })}` : "/notes";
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
export function listQuery(search: string): string {
  const kept = [...new URLSearchParams(search)].filter(
    ([name, value]) => value && (name === "search" || name === "page"),
  );
  return kept.length > 0 ? `?${new URLSearchParams(kept)}` : "";
}
