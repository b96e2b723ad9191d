import { spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { lastingPort } from "#tests/support/ports.ts";
import { httpClient } from "./measure.ts";

/** Where Debian's `dokuwiki` package puts it. It also needs `php-cli`. */
const INSTALLED = "/usr/share/dokuwiki";

/** The same notes as pages of a wiki that needs no sign-in, in one PHP process with its opcode cache and compression on. */
export async function serveDokuWiki(folder, notes) {
  if (!existsSync(INSTALLED)) return undefined;
  const home = mkdtempSync(join(folder, "dokuwiki-"));
  for (const name of "pages attic media media_attic media_meta meta cache index locks tmp log".split(" "))
    mkdirSync(join(home, name));
  for (const [index, { title, content }] of notes.entries())
    writeFileSync(join(home, `pages/note${index}.txt`), `====== ${title} ======\n${content}`);
  const settings = `$conf['savedir'] = '${home}'; $conf['useacl'] = 0; $conf['updatecheck'] = 0; $conf['dnslookups'] = 0;`;
  writeFileSync(join(home, "local.php"), `<?php ${settings}`);
  writeFileSync(join(home, "first.php"), `<?php define('DOKU_CONF', '${home}/');`);

  const address = `127.0.0.1:${await lastingPort(0)}`;
  const options = [
    `auto_prepend_file=${home}/first.php`,
    "opcache.enable_cli=1",
    "zlib.output_compression=1",
  ];
  const php = spawn("php", [...options.flatMap((option) => ["-d", option]), "-S", address, "-t", INSTALLED], {
    stdio: "ignore",
  });
  const path = (index) => `/doku.php?id=note${index}`;
  await sleep(1_000);
  const page = await fetch(`http://${address}${path(0)}`).then((response) => response.text(), String);
  if (!page.includes('class="sectionedit1"')) {
    php.kill();
    throw new Error(`DokuWiki does not show its page: ${page.slice(0, 500)}`);
  }
  const send = httpClient(`http://${address}`);
  return { read: (index) => send(path(index)), [Symbol.asyncDispose]: async () => php.kill() };
}
