import { startSession } from "#core/accounts/sessions.ts";

export function sessionFor(db, user) {
  return startSession(db, user, { userAgent: "tests", address: "127.0.0.1" });
}

/** Talks to the pages over plain HTTP, as a browser without scripts would, but follows no redirect. */
export function client(url, session) {
  const send = (path, init = {}) =>
    fetch(url + path, {
      redirect: "manual",
      ...init,
      headers: { ...(session && { Cookie: `foolscap_session=${session}` }), ...init.headers },
    });
  return {
    send,
    get: (path, headers = {}) => send(path, { headers }),
    post: (path, fields = {}, headers = {}) =>
      send(path, { method: "POST", body: new URLSearchParams(fields), headers }),
  };
}
