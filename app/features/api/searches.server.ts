import { z } from "zod";
import { newSearch, removeSearch, savedSearches, saveSearch } from "#core/lists/saved-searches.ts";
import { SORTS } from "#core/lists/sorts.ts";
import { operation, type Resource } from "./operation.server.ts";

const searchShape = z
  .object({ id: z.string(), name: z.string(), search: z.string(), sort: z.enum(SORTS) })
  .meta({ id: "SavedSearch" });

export const searches: Resource = {
  GET: operation({
    id: "listSavedSearches",
    summary: "List saved searches",
    status: 200,
    returns: z.object({ searches: z.array(searchShape) }),
    run: async ({ db, user }) => ({ searches: await savedSearches(db, user) }),
  }),

  POST: operation({
    id: "saveSearch",
    summary: "Save a search, or rename one that is saved",
    body: newSearch,
    status: 201,
    returns: searchShape,
    run: ({ db, user, body }) => saveSearch(db, user, body),
  }),
};

export const search: Resource = {
  DELETE: operation({
    id: "removeSavedSearch",
    summary: "Remove a saved search",
    status: 204,
    run: ({ db, user, params: { searchId = "" } }) => removeSearch(db, user, searchId),
  }),
};
