import { layout, prefix, type RouteConfig, route } from "@react-router/dev/routes";

export default [
  // Open to anyone.
  layout("routes/door/layout.tsx", [
    route("setup", "routes/door/setup.tsx"),
    route("login", "routes/door/login.tsx"),
  ]),
  route("s/:token", "routes/shared/note.tsx"),
  route("s/:token/:attachmentId", "routes/shared/attachment.ts"),
  route("healthz", "routes/healthz.ts"),
  route("scripts-off", "routes/scripts-off.ts"),

  // These take a token, and no cookie.
  ...prefix("api", [
    route("v1/notes", "routes/api/notes.ts"),
    route("v1/notes/:id", "routes/api/note.ts"),
    route("v1/notes/:id/attachments", "routes/api/attachments.ts"),
    route("v1/notes/:id/attachments/:attachmentId", "routes/api/attachment.ts"),
    route("v1/tags", "routes/api/tags.ts"),
    route("v1/openapi.json", "routes/api/openapi.ts"),
    route("*", "routes/api/not-found.ts"),
  ]),

  // Everything in this layout needs a sign-in.
  layout("routes/notebook.tsx", [
    // Not an index route, whose form would have to post to /?index.
    route("/", "routes/home.tsx"),
    ...prefix("notes", [
      route("/", "routes/notes/list.tsx"),
      route("create", "routes/notes/create.tsx"),
      route("preview", "routes/notes/preview.ts"),
      route(":id", "routes/notes/show.tsx"),
      route(":id/edit", "routes/notes/edit.tsx"),
      route(":id/autosave", "routes/notes/autosave.ts"),
      route(":id/history", "routes/notes/history.tsx"),
      route(":id/download", "routes/notes/download.ts"),
      route(":id/share", "routes/notes/share.tsx"),
      route(":id/tasks", "routes/notes/tick.ts"),
      route(":id/flags", "routes/notes/flags.ts"),
      route(":id/detach", "routes/notes/detach.ts"),
      route(":id/delete", "routes/notes/delete.ts"),
      route(":id/restore", "routes/notes/restore.ts"),
    ]),
    route("attachments", "routes/attachments/upload.ts"),
    route("attachments/:attachmentId", "routes/attachments/show.ts"),
    route("suggestions", "routes/suggestions.ts"),
    route("tasks", "routes/tasks.tsx"),
    route("tags", "routes/tags/list.tsx"),
    route("tags/rename", "routes/tags/rename.tsx"),
    route("selection", "routes/selection/show.tsx"),
    route("selection/change", "routes/selection/change.ts"),
    route("trash", "routes/trash/list.tsx"),
    route("trash/empty", "routes/trash/empty.tsx"),
    route("trash/:id", "routes/trash/erase.tsx"),
    route("dashboard", "routes/dashboard.tsx"),
    route("profile", "routes/profile.tsx"),
    layout("routes/settings/layout.tsx", [
      route("settings", "routes/settings/preferences.tsx"),
      route("settings/tokens", "routes/settings/tokens.tsx"),
      route("import", "routes/transfer/import.tsx"),
      route("import/:importId", "routes/transfer/report.tsx"),
      route("export", "routes/transfer/export.tsx"),
    ]),
    route("export/download", "routes/transfer/download.ts"),
    route("help", "routes/help.tsx"),
    route("logout", "routes/logout.tsx"),
    route("*", "routes/not-found.ts"),
  ]),
] satisfies RouteConfig;
