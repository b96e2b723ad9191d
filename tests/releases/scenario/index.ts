import { accountForms } from "./account-forms.ts";
import { api } from "./api.ts";
import { commands } from "./commands.ts";
import { noteForms } from "./note-forms.ts";
import { settings } from "./settings.ts";

/** Each part takes an empty site and a transcript. Recordings refer to the parts and their steps by name. */
export const PARTS = { commands, settings, api, noteForms, accountForms };
