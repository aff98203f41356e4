import { resolve } from "node:path";
import { z } from "zod";
import type { AuditStore } from "./audit-store.ts";
import { listLogFiles, unlessMissing } from "./json-lines-files.ts";
import { JsonLinesReader } from "./json-lines-reader.ts";
import { appendRecords, removeOldFiles } from "./json-lines-writer.ts";
import { checkOptions, storeName } from "./store-options.ts";

export interface JsonLinesOptions {
  name: string;
  /** A relative one starts at the project's folder. */
  directory: string;
  /** A new file is started before one would pass this size. 10 MB unless given. */
  maxFileBytes?: number;
  /** The oldest files beyond this many are removed. */
  keepFiles?: number;
  /** A file is removed once all of its records are older than this. */
  retentionDays?: number;
  /** For another instance's folder: nothing there is made, mended or removed. */
  browseOnly?: boolean;
}

const DEFAULT_FILE_BYTES = 10_000_000;
const count = z.int().min(1).optional();

const jsonLinesOptions: z.ZodType<JsonLinesOptions> = z
  .strictObject({
    name: storeName,
    directory: z.string().min(1),
    maxFileBytes: count,
    keepFiles: count,
    retentionDays: count,
    browseOnly: z.boolean().optional(),
  })
  .refine(
    ({ browseOnly, maxFileBytes, keepFiles, retentionDays }) =>
      !browseOnly || (maxFileBytes ?? keepFiles ?? retentionDays) === undefined,
    "A browseOnly store changes no file, so it takes no maxFileBytes, keepFiles or retentionDays",
  );

/** Audit records in a folder of files, one JSON object a line. */
export function jsonLinesStore(options: JsonLinesOptions): AuditStore {
  const { name, browseOnly, ...settings } = checkOptions("jsonLinesStore", jsonLinesOptions, options);
  const rotation = { ...settings, maxFileBytes: settings.maxFileBytes ?? DEFAULT_FILE_BYTES };
  const reader = new JsonLinesReader();
  let directory = resolve(settings.directory);

  const browsed: AuditStore = {
    name,
    prepare(project) {
      directory = resolve(project.directory, settings.directory);
    },
    async query(filter, limit, call) {
      // A folder of its own is made by the first write. Another's that is missing is a store that is down.
      const files = await (browseOnly ? listLogFiles(directory) : listLogFiles(directory).catch(unlessMissing));
      return reader.query(files ?? [], filter, limit, call);
    },
  };
  if (browseOnly) return browsed;

  // One change at a time, since mending the last line would cut into a write that is still under way.
  let lastChange: Promise<unknown> = Promise.resolve();
  const inTurn = (signal: AbortSignal, change: () => Promise<void>): Promise<void> => {
    const done = lastChange.then(() => signal.throwIfAborted()).then(change);
    lastChange = done.catch(() => undefined);
    return done;
  };
  return {
    ...browsed,
    write: (records, { signal }) => inTurn(signal, () => appendRecords(directory, records, rotation)),
    tidy: ({ signal }) => inTurn(signal, () => removeOldFiles(directory, rotation).catch(unlessMissing)),
  };
}
