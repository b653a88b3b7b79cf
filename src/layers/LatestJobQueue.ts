/** Runs one job at a time. Of those that arrive meanwhile, only the newest is run. */
export class LatestJobQueue {
  private running = false;
  private waiting?: () => Promise<void>;

  /**
   * @param onError Called when a job fails, unless it was cancelled or a newer one is waiting.
   * @param onIdle Called when the last job has ended.
   */
  constructor(
    private readonly onError: (error: Error) => void,
    private readonly onIdle?: () => void,
  ) {}

  get isBusy(): boolean {
    return this.running;
  }

  /** Whether the running job has been overtaken. */
  get isStale(): boolean {
    return !!this.waiting;
  }

  run(job: () => Promise<void>): void {
    this.waiting = job;
    if (!this.running) void this.drain();
  }

  private async drain(): Promise<void> {
    this.running = true;
    while (this.waiting) {
      const job = this.waiting;
      this.waiting = undefined;
      await job().catch((error: Error) => {
        if (error.name !== 'AbortError' && !this.isStale) this.onError(error);
      });
    }
    this.running = false;
    this.onIdle?.();
  }
}
