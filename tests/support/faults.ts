/** Wraps a database so that a test can hold up, fail or count its queries, chosen by their SQL and parameters. */
export function withFaults(db) {
  const rules = new Set();
  const texts = new WeakMap();
  const seen = [];
  const plugin = {
    transformQuery({ node, queryId }) {
      const { sql, parameters } = db.getExecutor().compileQuery(node, queryId);
      texts.set(queryId, `${sql} ${JSON.stringify(parameters)}`);
      return node;
    },
    async transformResult({ result, queryId }) {
      seen.push(texts.get(queryId));
      for (const { pattern, effect } of rules) if (pattern.test(texts.get(queryId))) await effect();
      return result;
    },
  };
  const add = (rule) => {
    rules.add(rule);
    return () => rules.delete(rule);
  };

  return {
    db: Object.assign(db.withPlugin(plugin), { engine: db.engine }),
    seen,
    /** Returns the function that mends the fault. */
    fail: (pattern) => add({ pattern, effect: () => Promise.reject(new Error("secret internals")) }),
    /** Returns the function that lets the queries go on. */
    hold(pattern) {
      const { promise, resolve } = Promise.withResolvers();
      add({ pattern, effect: () => promise });
      return resolve;
    },
  };
}
