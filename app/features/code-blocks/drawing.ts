export interface Picture {
  svg: string;
  width: number;
  height: number;
  /** What it is, in words. */
  name: string;
}

/** The frame's answer to a diagram's source. */
export type Drawing = Picture | { reason: string };
