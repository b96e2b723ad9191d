import { data } from "react-router";

export function loader(): never {
  throw data({}, 404);
}

export const action = loader;

export default (): null => null;

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
