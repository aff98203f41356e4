import type { DestinationStream } from "pino";

const MOST_UNREAD_BYTES = 8 * 1024 * 1024;

/** Where the log goes. If its reader stalls or goes away, lines are dropped and the server carries on. */
export const standardError: DestinationStream = {
  write(line) {
    const { stderr } = process;
    if (stderr.listenerCount("error", ignore) === 0) stderr.on("error", ignore);
    if (stderr.writableLength < MOST_UNREAD_BYTES) stderr.write(line);
  },
};

function ignore(): void {}
