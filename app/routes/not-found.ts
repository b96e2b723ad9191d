import { data } from "react-router";

export function loader(): never {
  throw data({}, 404);
}

export const action = loader;

export { Outlet as default } from "react-router";
export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
