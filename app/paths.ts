export function notePath(id: string, page?: string): string {
  return page ? `/notes/${id}/${page}` : `/notes/${id}`;
}

export function searchPath(search: string): string {
  return search ? `/notes?${new URLSearchParams({ search })}` : "/notes";
}

export function tagPath(tag: string): string {
  return searchPath(`#${tag}`);
}
