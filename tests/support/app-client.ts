export const API = "/index.php/apps/notes/api/v1";

export const basic = (name, token, encoding = "utf8") =>
  `Basic ${Buffer.from(`${name}:${token}`, encoding).toString("base64")}`;

/** Calls as an app does. A form or a string is sent as it is, and anything else as JSON. */
export function appClient(url, Authorization) {
  return async (method, path, body, headers = {}) => {
    const isJson = body !== undefined && !(body instanceof URLSearchParams);
    const response = await fetch(path.startsWith("http") ? path : url + path, {
      method,
      body: isJson && typeof body !== "string" ? JSON.stringify(body) : body,
      headers: {
        ...(Authorization && { Authorization }),
        ...(isJson && { "Content-Type": "application/json" }),
        ...headers,
      },
    });
    const text = await response.text();
    const hasJson = text && response.headers.get("Content-Type").includes("json");
    return { status: response.status, headers: response.headers, body: hasJson ? JSON.parse(text) : text };
  };
}
