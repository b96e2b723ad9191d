/** From 1 to 4, on a scale that keeps small counts apart beside a large one. */
export function levelOf(count: number, most: number): number {
  return Math.ceil(4 * Math.sqrt(count / most));
}
