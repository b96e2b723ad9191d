/** What every answer carries, unless its route says otherwise. */
export function defaultHeaders(url: URL, nonce: string): Record<string, string> {
  return {
    "Cache-Control": "private, no-cache",
    "Content-Security-Policy": contentSecurityPolicy(nonce),
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
    // Not no-referrer, under which native forms send `Origin: null`.
    "Referrer-Policy": "same-origin",
    // Back shows what is in the cache without asking, unless the cookies differ, as they do after signing out.
    Vary: "Cookie",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "X-Robots-Tag": "noindex",
    ...(url.protocol === "https:" && {
      "Cross-Origin-Opener-Policy": "same-origin",
      "Strict-Transport-Security": "max-age=31536000",
    }),
  };
}

export function contentSecurityPolicy(nonce: string, { remotePictures = false } = {}): string {
  // Vite's hot reloading injects styles and opens a socket of its own.
  const development = import.meta.env.DEV;
  return [
    "default-src 'none'",
    `script-src 'self' 'nonce-${nonce}'`,
    `style-src 'self' ${development ? "'unsafe-inline'" : `'nonce-${nonce}'`}`,
    `connect-src 'self'${development ? " ws:" : ""}`,
    `img-src 'self' data:${remotePictures ? " https: http:" : ""}`,
    "media-src 'self'",
    "font-src 'self'",
    "frame-src 'self'",
    "manifest-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}
