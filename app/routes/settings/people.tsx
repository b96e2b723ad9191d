import type { ReactNode } from "react";
import { Form } from "react-router";
import { z } from "zod";
import { EmailField } from "#app/components/account-fields.tsx";
import { CopyField } from "#app/components/copy-field.tsx";
import { ErrorSummary, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { InvitationRow, PersonRow } from "#app/components/people-rows.tsx";
import { asAdmin } from "#app/http/admin.server.ts";
import { type RouteArgs, signedIn } from "#app/http/context.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { moment } from "#app/http/moments.server.ts";
import { reveal, takeRevealed } from "#app/http/reveal.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { invitationLetter, resetLetter } from "#app/letters.ts";
import type { Letter } from "#app/server/mail.ts";
import { issuePass } from "#core/accounts/passes.ts";
import {
  getPerson,
  invite,
  listInvitations,
  listPeople,
  setStanding,
  withdrawInvitation,
} from "#core/accounts/people.ts";
import { email } from "#core/accounts/schemas.ts";
import type { Route } from "./+types/people";

const form = z.discriminatedUnion("intent", [
  z.object({ intent: z.literal("invite"), email }),
  z.object({ intent: z.literal("withdraw"), id: email }),
  z.object({
    intent: z.enum(["reset", "enable", "disable", "promote", "demote"]),
    id: z.coerce.number().pipe(z.int32()),
  }),
]);

export async function loader({ context }: Route.LoaderArgs) {
  const { db, user } = asAdmin(context);
  const people = (await listPeople(db)).map(({ id, name, email, isAdmin, disabledAt }) => ({
    id,
    name,
    email,
    admin: Boolean(isAdmin),
    disabled: disabledAt !== null,
    self: id === user.id,
  }));
  const invitations = (await listInvitations(db)).map(({ email, expiresAt }) => ({
    email,
    expires: moment(expiresAt, user),
  }));
  return { people, invitations, link: takeRevealed(context, "link") };
}

export function action(args: Route.ActionArgs) {
  const { db, user } = asAdmin(args.context);
  async function act(input: z.infer<typeof form>): Promise<string> {
    if (input.intent === "invite") {
      return deliver(args, input.email, `/join/${await invite(db, input.email)}`, (link) =>
        invitationLetter(link, user.name),
      );
    }
    if (input.intent === "withdraw")
      return withdrawInvitation(db, input.id).then(() => "The invitation no longer works.");

    const person = await getPerson(db, input.id);
    if (input.intent === "reset")
      return deliver(args, person.email, `/reset/${await issuePass(db, "reset", person)}`, resetLetter);
    await setStanding(db, user, person.id, input.intent);
    return `The account of ${person.email} has been changed.`;
  }
  return submit(args, form, async (input) => confirm(args.context, "/settings/people", await act(input)));
}

/** Mails a link where that can be done, and shows it to the administrator where not. */
async function deliver(
  { url, context }: RouteArgs,
  to: string,
  path: string,
  letter: (link: string) => Letter,
): Promise<string> {
  const { mailer } = signedIn(context);
  const link = url.origin + path;
  if (await mailer?.send(to, letter(link))) return `The link has been sent to ${to}.`;
  reveal(context, "link", link);
  return `${mailer ? "The mail could not be sent. " : ""}Pass the link on to ${to}.`;
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function People({
  loaderData: { people, invitations, link },
  actionData,
}: Route.ComponentProps): ReactNode {
  return (
    <>
      <PageHeader title="People" />
      <ErrorSummary errors={actionData?.errors} />
      {link && (
        <div className="notice">
          <CopyField label="One-time link" value={link} />
          <p>Copy it now. It is not shown again.</p>
        </div>
      )}
      <Form key={invitations.length} method="post" className="inline-form" noValidate>
        <EmailField label="Email to invite" autoComplete="off" rejection={actionData} />
        <Submit value="invite">Invite</Submit>
      </Form>

      <ul className="rows ruled" aria-label="People">
        {people.map((person) => (
          <PersonRow key={person.id} {...person} />
        ))}
        {invitations.map((invitation) => (
          <InvitationRow key={invitation.email + invitation.expires.iso} {...invitation} />
        ))}
      </ul>
    </>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
