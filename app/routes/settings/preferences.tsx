import type { ReactNode } from "react";
import { Form } from "react-router";
import { NameField } from "#app/components/account-fields.tsx";
import { control, ErrorSummary, FieldError, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { signedIn } from "#app/http/context.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { preferences } from "#core/accounts/schemas.ts";
import { savePreferences } from "#core/accounts/users.ts";
import type { Route } from "./+types/preferences";

const THEMES = { system: "Follow the system", light: "Light", dark: "Dark" };

export function loader({ context }: Route.LoaderArgs) {
  const { name, timeZone, theme } = signedIn(context).user;
  return {
    name,
    timeZone,
    theme,
    timeZones: [...new Set(["UTC", ...Intl.supportedValuesOf("timeZone"), timeZone])],
  };
}

export function action(args: Route.ActionArgs) {
  const { db, user } = signedIn(args.context);
  return submit(args, preferences, async (input) => {
    await savePreferences(db, user, input);
    return confirm(args.context, "/settings", "Settings saved.");
  });
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function Preferences({ loaderData, actionData }: Route.ComponentProps): ReactNode {
  const { name, timeZone, theme } = { ...loaderData, ...actionData?.values };
  const errors = actionData?.errors;
  return (
    <Form method="post" className="stack">
      <PageHeader title="Settings" />
      <ErrorSummary errors={errors} />
      <NameField defaultValue={name} rejection={actionData} />

      <div className="field">
        <label htmlFor="timeZone">Time zone</label>
        <FieldError name="timeZone" errors={errors} />
        <select {...control("timeZone", errors)} defaultValue={timeZone}>
          {loaderData.timeZones.map((zone) => (
            <option key={zone}>{zone}</option>
          ))}
        </select>
      </div>

      <fieldset id="theme" className="field">
        <legend>Theme</legend>
        <FieldError name="theme" errors={errors} />
        {Object.entries(THEMES).map(([value, label]) => (
          <label key={value} className="choice">
            <input type="radio" name="theme" value={value} defaultChecked={value === theme} />
            {label}
          </label>
        ))}
      </fieldset>
      <Submit>Save settings</Submit>
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
