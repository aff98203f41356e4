import { DatabaseFault, type FaultKind } from "../db/fault.ts";

interface Waiting<Item> {
  item: Item;
  resolve(): void;
  reject(error: unknown): void;
}

const LARGEST_GROUP = 100;
// No one item is to blame for these, and trying each alone would repeat the wait.
const SHARED_FAULTS = new Set<FaultKind>(["unavailable", "locked", "timeout", "privilege"]);

/** Items that arrive while one commit is under way share the next, so that a busy server pays for few syncs. */
export class GroupCommit<Item> {
  private readonly commit: (items: Item[]) => Promise<unknown>;
  private readonly waiting: Waiting<Item>[] = [];
  private isDraining = false;

  /** `commit` must store all of its items or none. */
  constructor(commit: (items: Item[]) => Promise<unknown>) {
    this.commit = commit;
  }

  /** Resolves once the item is committed. */
  add(item: Item): Promise<void> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ item, resolve, reject });
      if (!this.isDraining) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.isDraining = true;
    while (this.waiting.length > 0) await this.settle(this.waiting.splice(0, LARGEST_GROUP));
    this.isDraining = false;
  }

  private async settle(group: Waiting<Item>[]): Promise<void> {
    try {
      await this.commit(group.map(({ item }) => item));
      for (const { resolve } of group) resolve();
    } catch (error) {
      const isShared = error instanceof DatabaseFault && SHARED_FAULTS.has(error.kind);
      for (const member of group) {
        if (isShared || group.length === 1) member.reject(error);
        else await this.settle([member]);
      }
    }
  }
}
