const WIDTH = 30;

/** On stderr: redrawn in place on a terminal, and a line for each tenth in a log. */
export class ProgressBar {
  readonly #label: string;
  #tenths = -1;

  constructor(label: string) {
    this.#label = label;
  }

  show(fraction: number): void {
    const bar = "#".repeat(Math.round(fraction * WIDTH)).padEnd(WIDTH, "-");
    const line = `${this.#label} [${bar}] ${Math.floor(fraction * 100)}%`;
    const tenths = Math.floor(fraction * 10);
    if (process.stderr.isTTY) process.stderr.write(`\r${line}\x1b[K`);
    else if (tenths !== this.#tenths) console.error(line);
    this.#tenths = tenths;
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  }
}
