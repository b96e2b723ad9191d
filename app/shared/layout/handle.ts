/** What a route can say about itself in its `handle` export. */
export type Handle =
  | {
      /** Its loader returns promises, so its document is worth streaming. */
      defers?: true;
      /** It is sent without any script. */
      withoutScripts?: true;
    }
  | undefined;
