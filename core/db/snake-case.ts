// Names are camelCase here and snake_case in SQL. Kysely's plugin copies each query's whole tree to change them,
// so the compilers do that instead, as they write each name.
import { CamelCasePlugin, type PluginTransformQueryArgs, type RootOperationNode } from "kysely";

class CamelCaseResults extends CamelCasePlugin {
  override transformQuery({ node }: PluginTransformQueryArgs): RootOperationNode {
    return node;
  }

  override snakeCase(name: string): string {
    return super.snakeCase(name);
  }
}

export const camelCase = new CamelCaseResults();
