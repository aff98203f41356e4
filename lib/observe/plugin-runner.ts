import type { Logger } from "pino";
import type { Plugin } from "./plugin.ts";

/** Past this many unfinished calls a plugin misses events, so that one that hangs can't fill the memory. */
export const MOST_PENDING_CALLS = 1000;
const CLOSE_WAIT_MS = 2000;
const WARNING_INTERVAL_MS = 60_000;

type Hook = (plugin: Plugin) => unknown;

/** Keeps one plugin's failures and delays away from requests and from other plugins. */
export class PluginRunner {
  readonly plugin: Plugin;
  private readonly logger: Logger;
  private readonly pending = new Set<Promise<void>>();
  private warnedAt = Number.NEGATIVE_INFINITY;

  /** `logger` must not feed the plugins, or a failure of `onLog` would be reported to `onLog`. */
  constructor(plugin: Plugin, logger: Logger) {
    this.plugin = plugin;
    this.logger = logger;
  }

  call(hook: Hook): void {
    if (this.pending.size >= MOST_PENDING_CALLS) {
      this.warn("A plugin is not keeping up, and is missing events");
      return;
    }
    const call: Promise<void> = this.runLater(hook).then(() => void this.pending.delete(call));
    this.pending.add(call);
  }

  async close(): Promise<void> {
    await withinLimit(Promise.all(this.pending));
    await withinLimit(this.runLater((plugin) => plugin.close?.()));
  }

  private async runLater(hook: Hook): Promise<void> {
    // A later turn of the event loop, so that the reply goes first.
    await new Promise(setImmediate);
    try {
      await hook(this.plugin);
    } catch (error) {
      // A plugin is given no protected value, so its message can be logged.
      this.warn("A plugin failed", error instanceof Error ? error.stack : undefined);
    }
  }

  private warn(message: string, stack?: string): void {
    if (performance.now() - this.warnedAt < WARNING_INTERVAL_MS) return;
    this.warnedAt = performance.now();
    this.logger.warn({ plugin: this.plugin.name, stack }, message);
  }
}

function withinLimit(work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, CLOSE_WAIT_MS);
    void work.then(() => {
      clearTimeout(timer);
      resolve();
    });
  });
}
