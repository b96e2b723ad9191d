export interface Paging {
  page: number;
  limit: number;
}

export interface Page<Item> extends Paging {
  items: Item[];
  total: number;
}

export const PAGE_SIZE = 20;

export function lastPage(total: number, limit: number): number {
  return Math.max(1, Math.ceil(total / limit));
}

export function offsetOf({ page, limit }: Paging): number {
  return (page - 1) * limit;
}

export function pageOf<Item>(all: Item[], paging: Paging): Page<Item> {
  const start = offsetOf(paging);
  return { ...paging, total: all.length, items: all.slice(start, start + paging.limit) };
}
