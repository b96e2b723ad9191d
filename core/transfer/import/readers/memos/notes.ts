// One user's memos as notes.
import { LIMITS } from "#core/limits.ts";
import { locateLinks, replaceLocated } from "#core/markdown/locate.ts";
import { withParagraph } from "#core/markdown/retag.ts";
import { cleanText, formatBytes, formatNumber, shorten } from "#core/text.ts";
import { followable } from "../../html/format.ts";
import { type Found, type Reading, Unreadable } from "../../reader.ts";
import { relink } from "../../relink.ts";
import { escapeInline } from "../../respell.ts";
import { entryOf, NoteBuilder, wordsOf } from "../note-builder.ts";
import { splitFirstLine, splitTitle } from "../title-line.ts";
import type { Account } from "./account.ts";
import { bytesOf, contentOf, locationOf, type Memo, type MemoFile, type Relation } from "./tables.ts";

const WIKI_TARGET = /^\[\[(memos|resources|attachments)\/([\w-]+)/;
const MEMO_ADDRESS = /^\/(?:m|memos)\/([\w-]+)$/;
const FILE_ADDRESS = /^\/(?:o\/r|file\/(?:resources|attachments))\/([\w-]+)/;

export class MemoNote {
  readonly #account: Account;
  readonly #builder: NoteBuilder;
  readonly #placed: Set<string>;

  /** The ids of the files that it takes are added to `placed`. */
  constructor(reading: Reading, account: Account, source: string, placed: Set<string>) {
    this.#placed = placed;
    this.#account = account;
    this.#builder = new NoteBuilder(reading, source);
  }

  async ofMemo(memo: Memo): Promise<Found> {
    const { db, filesOf, relationsOf } = this.#account;
    const text = contentOf(db, memo);
    if (text === undefined)
      throw new Unreadable(`It is over the limit of ${formatNumber(LIMITS.content)} characters for a note.`);
    const { title, body } = /^# /.test(text)
      ? splitTitle(cleanText(text), { markdown: true })
      : { title: "", body: cleanText(text) };

    const linked = await this.#withLinks(body);
    const lines = [
      ...(await this.#attachAll(filesOf.get(memo.id) ?? [])),
      ...(relationsOf.get(memo.id) ?? []).flatMap((relation) => this.#relation(relation) ?? []),
    ];
    return this.#builder.build(
      {
        title,
        content: lines.length > 0 ? withParagraph(linked, lines.join("\n")) : linked,
        ref: this.#refOf(memo),
        createdAt: Number(memo.created_ts) * 1_000 || undefined,
        updatedAt: Number(memo.updated_ts) * 1_000 || undefined,
        pinned: memo.isPinned,
        archived: memo.row_status === "ARCHIVED",
      },
      { location: locationOf(db, memo) },
    );
  }

  async ofLooseFiles(files: MemoFile[]): Promise<Found> {
    this.#builder.remark("These files were in Memos, but on no memo.");
    return this.#builder.build({
      title: "Files from Memos",
      content: (await this.#attachAll(files)).join("\n"),
    });
  }

  async #withLinks(text: string): Promise<string> {
    const { memos, files } = this.#account;
    const links = [];
    for (const place of locateLinks(text)) {
      const [, kind, id = ""] = WIKI_TARGET.exec(place.source) ?? [];
      const [memo, file] = kind === "memos" ? [memos.get(id)] : [undefined, files.get(id)];
      const link = memo ? this.#linkTo(memo) : file && (await this.#file(file))?.replace(/^!/, "");
      if (link) links.push({ ...place, link });
      else if (kind) this.#builder.remark(`The link “${place.source}” leads to nothing that was imported.`);
    }
    return relink(
      replaceLocated(text, links, ({ link }) => link),
      async ({ label, target }) => {
        const memo = memos.get(MEMO_ADDRESS.exec(target)?.[1] ?? "");
        const file = files.get(FILE_ADDRESS.exec(target)?.[1] ?? "");
        return memo ? this.#linkTo(memo, label) : file && this.#file(file, label);
      },
    );
  }

  #relation({ type, related_memo_id }: Relation): string | undefined {
    const other = this.#account.memos.get(related_memo_id);
    const words = type === "COMMENT" ? "Comment on" : "Refers to";
    if (other) return `${words} ${this.#linkTo(other)}`;
    return void this.#builder.remark(
      "It refers to, or comments on, a memo that is deleted or someone else's.",
    );
  }

  /** A memo has no title, so the link reads as its first line. */
  #linkTo(memo: Memo, label?: string): string {
    const [line] = splitFirstLine(contentOf(this.#account.db, memo) ?? "");
    const title = shorten(wordsOf(line.slice(0, 500).replace(/^#+ /, "")), 60);
    return this.#builder.linkToNote(this.#refOf(memo), title, label);
  }

  /** Returns links to those that are kept elsewhere. The others are placed with any note's attachments. */
  async #attachAll(files: MemoFile[]): Promise<string[]> {
    const links: string[] = [];
    for (const file of files) {
      const link = await this.#file(file);
      if (link && isOnWeb(file)) links.push(link);
    }
    return links;
  }

  async #file(file: MemoFile, label = ""): Promise<string | undefined> {
    const { filename, reference } = file;
    this.#placed.add(file.id);
    if (isOnWeb(file)) {
      this.#builder.remark(
        `The attachment “${filename}” is kept on the web, so the note has only its address.`,
      );
      // The address of a file in S3 is signed with a key of the server's.
      const address = /[?&](?:X-Amz-)?Signature=/i.test(reference)
        ? reference.replace(/\?.*/s, "")
        : reference;
      return `[${label || escapeInline(filename) || "file"}](${followable(address)})`;
    }
    const bytes = bytesOf(this.#account.db, file);
    if (!bytes)
      return void this.#builder.remark(
        `The attachment “${filename}” is over the limit of ${formatBytes(LIMITS.attachment)}.`,
      );
    const entry = bytes.length > 0 ? entryOf(filename, bytes) : this.#account.assets.get(reference);
    if (entry) return this.#builder.linkToFile({ image: true, label, target: filename }, entry, filename);
    return void this.#builder.remark(
      `The attachment “${filename}” is not in the database. Zip that with its assets folder, and import the ZIP.`,
    );
  }

  #refOf({ id }: Memo): string {
    return `memos ${this.#account.source} ${id}`;
  }
}

function isOnWeb({ reference }: MemoFile): boolean {
  return /^https?:\/\//i.test(reference);
}
