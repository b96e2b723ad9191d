// What a browser can do with a file, by the type that `identifyFile` gave it.

const SOUND = /^(audio\/(mpeg|mp4|x-m4a|aac|wav|flac|ogg|webm)(;|$)|application\/ogg$)/;
const VIDEO = /^video\/(mp4|x-m4v|quicktime|3gpp|webm|matroska|ogg)$/;

export function playerFor({ type }: { type: string }): "audio" | "video" | undefined {
  if (SOUND.test(type)) return "audio";
  return VIDEO.test(type) ? "video" : undefined;
}

/** Whether a browser shows it, and cannot run it. An SVG could run. */
export function opensInBrowser(file: { type: string }): boolean {
  return (
    /^(image\/(jpeg|a?png|gif|webp|avif|bmp)|application\/pdf|text\/plain)$/.test(file.type) ||
    !!playerFor(file)
  );
}
