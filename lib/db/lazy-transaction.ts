import type { Database, Session } from "./database.ts";

class RolledBack extends Error {}

/** A transaction that begins with its first statement, and that its owner ends by hand. */
export class LazyTransaction implements Session {
  hasWritten = false;
  private readonly database: Database;
  private open: { session: Promise<Session>; ended: Promise<void>; end(commits: boolean): void } | undefined;
  private isEnded = false;

  constructor(database: Database) {
    this.database = database;
  }

  execute: Session["execute"] = async (statement, options) => {
    if (this.isEnded) throw new Error("A statement was run after its transaction had ended.");
    this.open ??= this.begin();
    const result = await (await this.open.session).execute(statement, options);
    this.hasWritten ||= result.affected > 0;
    return result;
  };

  async commit(): Promise<void> {
    this.isEnded = true;
    this.open?.end(true);
    await this.open?.ended;
  }

  /** Does nothing once it has ended. */
  async rollBack(): Promise<void> {
    this.isEnded = true;
    this.open?.end(false);
    await this.open?.ended.catch(() => undefined);
  }

  private begin(): NonNullable<LazyTransaction["open"]> {
    let end!: (commits: boolean) => void;
    const commits = new Promise<boolean>((resolve) => {
      end = resolve;
    });
    let ended!: Promise<void>;
    const session = new Promise<Session>((resolve, reject) => {
      ended = this.database.transaction(async (opened) => {
        resolve(opened);
        if (!(await commits)) throw new RolledBack();
      });
      ended.catch(reject);
    });
    return { session, ended, end };
  }
}
