// What an app asks about the server and the account before it will sync.
import { problem } from "#app/features/api/problems.server.ts";
import { authenticate, type Call, type Endpoint } from "./request.server.ts";

export const API_VERSION = "1.3";

/** The apps refuse, or warn of, a Nextcloud that they take to be old. */
const VERSION = { major: 32, minor: 0, micro: 0, string: "32.0.0", edition: "", extendedSupport: false };

export const status: Endpoint = {
  GET: () =>
    Response.json({
      installed: true,
      maintenance: false,
      needsDbUpgrade: false,
      version: `${VERSION.string}.0`,
      versionstring: VERSION.string,
      edition: "",
      productname: "Foolscap",
      extendedSupport: false,
    }),
};

/** Without it, the Files app takes the network for a captive portal. */
export const connectivity: Endpoint = { GET: () => new Response(null, { status: 204 }) };

export const capabilities: Endpoint = {
  /** This is how Quillpad checks a token. It fails on any member of `notes` that it does not know. */
  async GET(call) {
    await authenticate(call);
    return ocs(call, {
      version: VERSION,
      capabilities: { notes: { api_version: [API_VERSION], version: "4.5.0" } },
    });
  },
};

export const account: Endpoint = {
  async GET(call) {
    const { email, name } = (await authenticate(call)).user;
    if (call.part && call.part.toLowerCase() !== email) return problem(404, "There is no such account.");
    return ocs(call, { id: email, enabled: true, email, displayname: name, "display-name": name });
  },
};

/** The Files app looks for the root folder without a token, to learn how to sign in, and then with one. */
export const rootFolder: Endpoint = {
  async GET(call) {
    await authenticate(call);
    return new Response("Foolscap serves notes, and no files.\n");
  },
};

/** The envelope of Nextcloud's own API, whose first version has a status code of its own. */
export function ocs({ url }: Call, data: object): Response {
  const statuscode = url.pathname.includes("/v1.php/") ? 100 : 200;
  const meta = { status: "ok", statuscode, message: "OK", totalitems: "", itemsperpage: "" };
  return Response.json({ ocs: { meta, data } });
}
