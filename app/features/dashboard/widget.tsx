import { type ReactNode, Suspense, useId } from "react";
import { Await, Link, useLocation } from "react-router";
import type { Deferred } from "./defer.server.ts";

interface Props<Value> {
  title: string;
  /** Sets the widget's size, which its skeleton shares, so that nothing jumps. */
  shape: "figures" | "list" | "year";
  data: Deferred<Value>;
  children(value: Value): ReactNode;
}

/** A part of a page that loads, and fails, by itself. */
export function Widget<Value>({ title, shape, data, children }: Props<Value>): ReactNode {
  const id = useId();
  const frame = (body: ReactNode, busy?: true): ReactNode => (
    <section className={`widget ${shape}`} aria-labelledby={id} aria-busy={busy}>
      <h2 id={id}>{title}</h2>
      {body}
    </section>
  );
  const failed = frame(<Failed />);

  // The key brings the skeleton back on a retry, which would otherwise wait for the slowest widget.
  return (
    <Suspense key={useLocation().key} fallback={frame(<div className="skeleton" />, true)}>
      <Await resolve={data} errorElement={failed}>
        {(loaded) => (loaded ? frame(children(loaded.value)) : failed)}
      </Await>
    </Suspense>
  );
}

function Failed(): ReactNode {
  return (
    <div className="widget-failed" role="alert">
      <p>This could not be loaded.</p>
      <Link to="." replace preventScrollReset className="button">
        Try again
      </Link>
    </div>
  );
}
