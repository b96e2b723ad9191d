// The routes that the device can answer, with the pages' own components. All others say that they need the server.
import type { ReactNode } from "react";
import Help from "#app/routes/help.tsx";
import Home from "#app/routes/home.tsx";
import Logout from "#app/routes/logout.tsx";
import Notebook from "#app/routes/notebook.tsx";
import BesideList from "#app/routes/notes/beside-list.tsx";
import CreateNote from "#app/routes/notes/create.tsx";
import EditNote from "#app/routes/notes/edit.tsx";
import NoteList from "#app/routes/notes/list.tsx";
import ShowNote from "#app/routes/notes/show.tsx";
import SettingsLayout from "#app/routes/settings/layout.tsx";
import Offline from "#app/routes/settings/offline.tsx";
import Tags from "#app/routes/tags/list.tsx";
import Tasks from "#app/routes/tasks/list.tsx";
import Trash from "#app/routes/trash/list.tsx";
import { logoutAction } from "./leaving.ts";
import { deleteAction, dueAction, flagsAction, restoreAction, tickAction } from "./pages/buttons.ts";
import { outboxAction, outboxLoader } from "./pages/outbox.ts";
import {
  besideListLoader,
  homeLoader,
  listLoader,
  notebookLoader,
  showLoader,
  tagsLoader,
  todayLoader,
  trashLoader,
} from "./pages/reading.ts";
import { suggestionsLoader } from "./pages/suggestions.ts";
import { tasksLoader } from "./pages/tasks.ts";
import type { Visit } from "./pages/visit.ts";
import {
  autosaveAction,
  captureAction,
  createLoader,
  editLoader,
  previewAction,
  saveAction,
  uploadAction,
} from "./pages/writing.ts";

type Handler<Result = unknown> = (visit: Visit) => Promise<Result>;

export interface DeviceRoute {
  Component?: (props: never) => ReactNode;
  loader?: Handler;
  action?: Handler;
}

/** By route id. */
export const ROUTES: Record<string, DeviceRoute | undefined> = {
  "routes/notebook": page(Notebook, notebookLoader),
  "routes/home": page(Home, homeLoader, captureAction),
  "routes/notes/list": page(NoteList, listLoader),
  "routes/notes/beside-list": page(BesideList, besideListLoader),
  "routes/notes/create": page(CreateNote, createLoader, saveAction),
  "routes/notes/show": page(ShowNote, showLoader),
  "routes/notes/edit": page(EditNote, editLoader, saveAction),
  "routes/notes/autosave-new": { action: autosaveAction },
  "routes/notes/autosave": { action: autosaveAction },
  "routes/notes/preview": { action: previewAction },
  "routes/notes/tick": { action: tickAction },
  "routes/notes/due": { action: dueAction },
  "routes/notes/flags": { action: flagsAction },
  "routes/notes/delete": { action: deleteAction },
  "routes/notes/restore": { action: restoreAction },
  "routes/attachments/upload": { action: uploadAction },
  "routes/suggestions": { loader: suggestionsLoader },
  "routes/today": { loader: todayLoader },
  "routes/tasks/list": page(Tasks, tasksLoader),
  "routes/tags/list": page(Tags, tagsLoader),
  "routes/trash/list": page(Trash, trashLoader),
  "routes/settings/layout": { Component: SettingsLayout },
  "routes/settings/offline": page(Offline, outboxLoader, outboxAction),
  "routes/help": { Component: Help },
  "routes/logout": { Component: Logout, action: logoutAction },
};

/** Holds a loader to what the server's gives the same component. */
function page<Props extends { loaderData: unknown }>(
  Component: (props: Props) => ReactNode,
  loader: Handler<NoInfer<Props["loaderData"]>>,
  action?: Handler,
): DeviceRoute {
  return { Component, loader, ...(action && { action }) };
}
