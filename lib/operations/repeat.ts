/** Work that runs beside requests. */
export interface Job {
  /** Waits for a round that is under way. */
  stop(): Promise<void>;
}

/** Runs `round` again and again, with a pause before each. It must not throw, and it keeps no process alive. */
export function repeat(pauseMs: number, round: () => Promise<void>): Job {
  let running: Promise<void> = Promise.resolve();
  let isStopped = false;
  const timer = setTimeout(() => {
    running = round().then(() => void (isStopped || timer.refresh()));
  }, pauseMs).unref();
  return {
    async stop() {
      isStopped = true;
      clearTimeout(timer);
      await running;
    },
  };
}
