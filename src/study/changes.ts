/** Lets tasks wait for something to change, or for a stop. */
export class Changes {
  private waiting: (() => void)[] = [];

  constructor(private readonly signal: AbortSignal) {
    signal.addEventListener('abort', () => this.announce());
  }

  announce(): void {
    for (const wake of this.waiting.splice(0)) wake();
  }

  next(): Promise<void> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  async until(condition: () => boolean): Promise<void> {
    while (!this.signal.aborted && !condition()) await this.next();
    this.signal.throwIfAborted();
  }
}
