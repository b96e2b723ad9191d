import { useRouteLoaderData } from "react-router";
import type { loader } from "#app/routes/notebook.tsx";

type Notebook = NonNullable<ReturnType<typeof useRouteLoaderData<typeof loader>>>;

/** What the signed-in layout has loaded, for the components inside it. */
export function useNotebook(): Notebook {
  return useRouteLoaderData<typeof loader>("routes/notebook") as Notebook;
}
