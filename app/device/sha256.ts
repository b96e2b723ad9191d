/** In hexadecimal. */
export async function sha256(data: string | Blob): Promise<string> {
  const hash = await crypto.subtle.digest("SHA-256", await new Blob([data]).arrayBuffer());
  return Array.from(new Uint8Array(hash), (byte) => byte.toString(16).padStart(2, "0")).join("");
}
