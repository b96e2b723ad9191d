export const SORTS = ["best", "changed", "created", "title"] as const;
export type Sort = (typeof SORTS)[number];

/** The column of `notes` that orders a list, and then the key breaks ties in the same direction. */
export const ORDERS: Record<
  Sort,
  { column: "updatedAt" | "createdAt" | "sortTitle"; direction: "asc" | "desc" }
> = {
  best: { column: "updatedAt", direction: "desc" },
  changed: { column: "updatedAt", direction: "desc" },
  created: { column: "createdAt", direction: "desc" },
  title: { column: "sortTitle", direction: "asc" },
};

export function sortIn(query: URLSearchParams): Sort {
  return SORTS.find((sort) => sort === query.get("sort")) ?? "best";
}
