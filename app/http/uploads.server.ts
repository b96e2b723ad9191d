import { receiveFile } from "#core/attachments/identify.ts";
import { storeFile } from "#core/attachments/store.ts";
import { LIMITS } from "#core/limits.ts";
import { attachmentMarkdown } from "#core/markdown/attachment-links.ts";
import { withParagraph } from "#core/markdown/retag.ts";
import { type Context, signedIn } from "./context.server.ts";
import type { Uploads } from "./read-form.server.ts";

/** Stores a form's files and links to them from the end of its content, whatever becomes of the form. */
export function attachingFiles(context: Context): Uploads {
  const { db, user } = signedIn(context);
  const links: string[] = [];
  return {
    bytes: 10 * LIMITS.attachment,
    async receive(stream, name) {
      const file = await receiveFile(name, stream.iterator({ destroyOnReturn: false }));
      links.push(attachmentMarkdown(await storeFile(db, user, file)));
    },
    finish(values) {
      if (links.length > 0) values.content = withParagraph(values.content ?? "", links.join("\n"));
    },
  };
}
