// Names are camelCase in code and snake_case in the database. Kysely's own plugin for this copies each query's whole
// tree, which takes longer than most queries do. Here a name is changed as it is written into the SQL.
import type { DefaultQueryCompiler, KyselyPlugin, QueryCompiler, UnknownRow } from "kysely";

export function snakeCasing(Compiler: typeof DefaultQueryCompiler): () => QueryCompiler {
  class SnakeCasing extends Compiler {
    protected override sanitizeIdentifier(name: string): string {
      return identifierOf(name);
    }
  }
  return () => new SnakeCasing();
}

export const camelCasing: KyselyPlugin = {
  transformQuery: ({ node }) => node,
  transformResult: async ({ result }) => ({ ...result, rows: result.rows.map(camelCased) }),
};

function camelCased(row: UnknownRow): UnknownRow {
  const renamed: UnknownRow = {};
  for (const column in row) renamed[propertyOf(column)] = row[column];
  return renamed;
}

/** Both databases put it between double quotes. */
const identifierOf = remembered((name) =>
  name
    .replace(/(?<=[^A-Z])[A-Z]/g, "_$&")
    .toLowerCase()
    .replaceAll('"', '""'),
);

const propertyOf = remembered((column) =>
  column.replace(/(?<=.)_+(.)/g, (_, letter) => letter.toUpperCase()),
);

function remembered(change: (name: string) => string): (name: string) => string {
  const known = new Map<string, string>();
  return (name) => {
    let changed = known.get(name);
    if (changed === undefined) {
      changed = change(name);
      known.set(name, changed);
    }
    return changed;
  };
}
