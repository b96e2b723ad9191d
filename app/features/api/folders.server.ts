import { z } from "zod";
import { allFolders } from "#core/folders/folders.ts";
import { moveFolder, undoMove } from "#core/folders/moves.ts";
import { folder } from "#core/notes/schemas.ts";
import { operation, type Resource } from "./operation.server.ts";

export const folders: Resource = {
  GET: operation({
    id: "listFolders",
    summary: "List folders. Each counts the notes outside the trash that are in it or below it.",
    status: 200,
    returns: z.object({ folders: z.array(z.object({ path: z.string(), count: z.int() })) }),
    run: async ({ db, user }) => ({ folders: await allFolders(db, user) }),
  }),
};

export const moves: Resource = {
  POST: operation({
    id: "moveFolder",
    summary: "Rename or move a folder. Giving it its parent's path dissolves it.",
    body: z.object({ from: folder, to: folder }),
    status: 201,
    returns: z.object({ id: z.string(), count: z.int() }),
    run: ({ db, user, body: { from, to } }) => moveFolder(db, user, from, to),
  }),
};

export const move: Resource = {
  DELETE: operation({
    id: "undoMove",
    summary: "Undo a move, within a day",
    status: 204,
    run: ({ db, user, params: { moveId = "" } }) => undoMove(db, user, moveId),
  }),
};
