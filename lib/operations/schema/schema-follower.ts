import { setTimeout as pause } from "node:timers/promises";
import { dataOf } from "../../db/database.ts";
import { schemaFingerprint } from "../../db/schema-fingerprint.ts";
import { newerFormatProblem } from "../../db/state/migrate.ts";
import type { Services } from "../context.ts";
import type { Fit } from "../policy/keeper.ts";
import { describeForLog } from "../safe-errors.ts";
import { readSchema } from "./read-schema.ts";
import { recordFit } from "./record-fit.ts";

const LEAST_PAUSE_MS = 2000;
const LONGEST_PAUSE_MS = 30_000;
/** Where a look is slow, it is made less often, and takes a fiftieth of one connection's time. */
const PAUSE_PER_LOOK = 50;
/** A caller may itself hold the connection that a look is waiting for. */
const LONGEST_WAIT_MS = 5000;

/** Keeps the policy in force fitted to the schema, and notices when a newer Louver has migrated its own tables. */
export class SchemaFollower {
  /** Why this process must no longer write Louver's tables, and so can serve nothing. It lasts until a restart. */
  outdated: string | undefined;
  private readonly services: () => Services;
  private dueAt = Date.now() + LEAST_PAUSE_MS;
  private looking: Promise<void> = Promise.resolve();
  private nextLook?: Promise<void>;
  private recording: Promise<void> = Promise.resolve();
  private recorded?: Fit;
  private logged?: Fit;
  private isFailing = false;

  constructor(services: () => Services) {
    this.services = services;
  }

  /** Looks, if it is time to. It never throws. */
  async catchUp(): Promise<void> {
    if (Date.now() >= this.dueAt) await this.refresh();
  }

  /** Looks now. Callers share a look that has not begun, since one under way may be from before their change. */
  async refresh(): Promise<void> {
    this.nextLook ??= this.looking.then(() => {
      this.nextLook = undefined;
      return this.look();
    });
    this.looking = this.nextLook;
    const done = new AbortController();
    await Promise.race([this.looking, pause(LONGEST_WAIT_MS, undefined, { signal: done.signal }).catch(() => {})]);
    done.abort();
  }

  /** Logs and records the fit in force. One that can't be stored just now is tried again after the next look. */
  report(): Promise<void> {
    const { policies, logger } = this.services();
    logClosures(this.services(), this.logged);
    this.logged = policies.fit();
    this.recording = this.recording.then(async () => {
      const fit = policies.fit();
      if (fit === this.recorded) return;
      try {
        await recordFit(this.services(), fit);
        this.recorded = fit;
      } catch (error) {
        logger.warn(describeForLog(error), "A change of the schema could not be recorded just now");
      }
    });
    return this.recording;
  }

  /** Waits for what is under way. */
  async settled(): Promise<void> {
    await this.looking;
    await this.recording;
  }

  private async look(): Promise<void> {
    if (this.outdated) return;
    const { database, policies, logger } = this.services();
    this.dueAt = Date.now() + LEAST_PAUSE_MS;
    try {
      const started = Date.now();
      const fingerprint = await schemaFingerprint(dataOf(database));
      this.dueAt = Math.max(this.dueAt, started + Math.min((Date.now() - started) * PAUSE_PER_LOOK, LONGEST_PAUSE_MS));
      if (fingerprint !== policies.fingerprint) policies.refit(await readSchema(dataOf(database), fingerprint));
      this.outdated = await newerFormatProblem(database);
      if (this.outdated) logger.error(this.outdated);
      this.isFailing = false;
    } catch (error) {
      if (!this.isFailing) logger.warn(describeForLog(error), "The schema could not be checked just now");
      this.isFailing = true;
    }
    // A model closes at once. Its record may have to wait for the caller's own transaction.
    if (!this.outdated) void this.report();
  }
}

function logClosures({ policies, logger }: Services, last: Fit | undefined): void {
  const { policy, digest } = policies.fit();
  if (last && last.digest !== digest) logger.info("The schema has changed");
  for (const model of policy.closed) {
    if (last?.policy.closed.has(model)) continue;
    const misfits = policy.misfits.filter((misfit) => misfit.model === model).map(({ message }) => message);
    logger.error({ model, misfits }, "A model is closed, since the policy no longer fits its table");
  }
  for (const model of last?.policy.closed ?? [])
    if (!policy.closed.has(model)) logger.info({ model }, "A model is no longer closed");
}
