import { type Context, userContext } from "#app/server/context.ts";

export function showsRemotePictures(context: Context): boolean {
  return context.get(userContext)?.remotePictures === "show";
}

/**
 * A document keeps the Content-Security-Policy that it came with. So when a request changes which pictures
 * are allowed, by signing in or out or through the setting, a script follows its redirect with a new document.
 */
export async function renewingPolicy(context: Context, answer: () => Promise<Response>): Promise<Response> {
  const before = showsRemotePictures(context);
  const response = await answer();
  // A 307 carries a form's text, which a new document would lose.
  if (showsRemotePictures(context) !== before && response.status !== 307)
    response.headers.set("X-Remix-Reload-Document", "true");
  return response;
}
