import { layout, prefix, type RouteConfig, route } from "@react-router/dev/routes";

export default [
  // Open to anyone.
  layout("routes/door/layout.tsx", [
    route("setup", "routes/door/setup.tsx"),
    route("login", "routes/door/login.tsx"),
  ]),
  route("scripts-off", "routes/scripts-off.ts"),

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
      route(":id/delete", "routes/notes/delete.ts"),
      route(":id/restore", "routes/notes/restore.ts"),
    ]),
    route("trash", "routes/trash/list.tsx"),
    route("trash/empty", "routes/trash/empty.tsx"),
    route("trash/:id", "routes/trash/erase.tsx"),
    route("dashboard", "routes/dashboard.tsx"),
    route("profile", "routes/profile.tsx"),
    layout("routes/settings/layout.tsx", [route("settings", "routes/settings/preferences.tsx")]),
    route("logout", "routes/logout.tsx"),
    route("*", "routes/not-found.ts"),
  ]),
] satisfies RouteConfig;
