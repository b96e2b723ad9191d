import { Command } from "commander";
import { ZodError } from "zod";
import { Refusal } from "#core/refusal.ts";
import { backUpTo, restoreFrom } from "./backup.ts";
import { copyDb } from "./copy-db.ts";
import { exportTo } from "./export.ts";
import { importFiles } from "./import.ts";
import { rotateKey } from "./rotate-key.ts";
import { serve } from "./serve.ts";
import { createToken, listTokens, revokeToken } from "./token.ts";
import { addUser, resetUser } from "./user.ts";

// React picks its build by this when it is first imported.
process.env.NODE_ENV = "production";

const program = new Command("foolscap").description("A self-hosted Markdown notebook.").showHelpAfterError();

program.command("serve").description("run the server").action(serve);

const user = program.command("user").description("manage accounts");
user
  .command("add")
  .description("create an account; the password comes from a prompt, or from stdin when piped")
  .requiredOption("--email <email>", "the address to sign in with")
  .requiredOption("--name <name>", "the name to show")
  .option("--admin", "make an administrator")
  .action(addUser);
user
  .command("reset")
  .description("print a one-time link for choosing a new password, and turn two-step sign-in off")
  .requiredOption("--email <email>", "the account")
  .action(resetUser);

const token = program.command("token").description("manage API tokens");
token
  .command("create")
  .description("print a new token")
  .requiredOption("--user <email>", "whose notes it opens")
  .option("--name <name>", "what it is for", "Command line")
  .option("--read-only", "allow reading only")
  .action(createToken);
token
  .command("list")
  .description("list an account's tokens: id, access and name")
  .requiredOption("--user <email>", "whose tokens")
  .action(listTokens);
token
  .command("revoke")
  .description("end a token")
  .requiredOption("--user <email>", "whose token")
  .argument("<id>", "as “token list” shows it")
  .action(revokeToken);

program
  .command("import")
  .description("import notes")
  .requiredOption("--user <email>", "the account to import into")
  .option("--encoding <name>", "of text that names none, such as windows-1251; by default it is detected")
  .option("--from-user <name>", "whose memos to take from a Memos file")
  .argument("<path...>", "files, folders or archives")
  .action(importFiles);

program
  .command("export")
  .description("write an account's notes and attachments to a ZIP of Markdown files")
  .requiredOption("--user <email>", "the account to export")
  .argument("<file.zip>")
  .action(exportTo);

program
  .command("backup")
  .description("write a consistent copy of the database, also while the server runs")
  .argument("<file>")
  .action(backUpTo);

program
  .command("restore")
  .description("check a backup and put it in the database's place; what it replaces is kept")
  .argument("<file>")
  .action(restoreFrom);

program
  .command("copy-db")
  .description("copy the SQLite database into an empty PostgreSQL one, and verify the copy")
  .requiredOption("--to <database-url>", "postgres://…")
  .action(copyDb);

program
  .command("rotate-key")
  .description("seal the stored secrets anew under the first of SECRET_KEYS")
  .action(rotateKey);

try {
  await program.parseAsync();
} catch (error) {
  console.error(explain(error));
  process.exitCode = 1;
}

/** One line for what the user can mend. Anything else is a fault of ours, and keeps its stack. */
function explain(error: unknown): unknown {
  if (error instanceof ZodError) return error.issues.map(({ message }) => message).join(" ");
  if (error instanceof Refusal || (error instanceof Error && "syscall" in error)) return error.message;
  return error;
}
