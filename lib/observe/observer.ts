import { type Logger, pino } from "pino";
import type { LogLevel } from "./log-level.ts";
import type { OperationEvent } from "./operation-event.ts";
import type { Plugin } from "./plugin.ts";
import { PluginRunner } from "./plugin-runner.ts";
import type { PrometheusMetrics } from "./prometheus.ts";
import { standardError } from "./standard-error.ts";

export interface ObserverOptions {
  /** Takes the place of the log on standard error, and so of `logLevel` and the plugins' `onLog`. */
  logger?: Logger;
  /** Without one, notices and errors are logged, and operations are not. */
  logLevel?: LogLevel;
  /** Turns on the Prometheus metrics, for whoever has this token. */
  metricsToken?: string;
  plugins?: Plugin[];
}

/** Tells the log, the metrics and the plugins what happened. */
export interface Observer {
  logger: Logger;
  metrics: PrometheusMetrics | undefined;
  report(event: OperationEvent): void;
  close(): Promise<void>;
}

export async function openObserver(options: ObserverOptions): Promise<Observer> {
  const { logLevel, metricsToken, plugins = [] } = options;
  const level = logLevel ?? "info";
  const plainLogger = options.logger ?? pino({ level }, standardError);
  const runners = plugins.map((plugin) => new PluginRunner(plugin, plainLogger));
  const logger = options.logger ?? sharedLogger(level, runners);
  const logsOperations = options.logger !== undefined || logLevel !== undefined;
  const listeners = runners.filter(({ plugin }) => plugin.onOperation);
  const metrics = metricsToken ? new (await import("./prometheus.ts")).PrometheusMetrics(metricsToken) : undefined;
  return {
    logger,
    metrics,
    report(event) {
      metrics?.count(event);
      for (const runner of listeners) runner.call((plugin) => plugin.onOperation?.({ ...event }));
      try {
        if (logsOperations) logger.info(event, "operation");
      } catch {
        // The operation has committed, so a user's logger that throws must not turn it into a failure.
      }
    },
    async close() {
      await Promise.all(runners.map((runner) => runner.close()));
    },
  };
}

/** Writes to standard error, and gives each plugin a copy of the line. */
function sharedLogger(level: LogLevel, runners: PluginRunner[]): Logger {
  const readers = runners.filter(({ plugin }) => plugin.onLog);
  const write = (line: string): void => {
    standardError.write(line);
    for (const runner of readers) runner.call((plugin) => plugin.onLog?.(JSON.parse(line)));
  };
  return pino({ level }, { write });
}
