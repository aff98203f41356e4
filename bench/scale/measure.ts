import { Random } from "../../examples/shop/seed/random.ts";

type Task = () => Promise<void>;

const WARM_UP_ROUNDS = 500;
export const ROUNDS = 500;

/**
 * Each task's median time in milliseconds. A round runs every task once, so that a busy spell on the machine falls on
 * all of them alike. The order changes each round, since a server that has just answered is quicker to answer again.
 */
export async function medianTimes(
  tasks: Task[],
  rounds = ROUNDS,
  warmUpRounds = WARM_UP_ROUNDS,
): Promise<Map<Task, number>> {
  const samples = new Map<Task, number[]>(tasks.map((task) => [task, []]));
  const random = new Random(1);
  for (let round = -warmUpRounds; round < rounds; round += 1) {
    for (const task of shuffled(tasks, random)) {
      const start = performance.now();
      await task();
      if (round >= 0) samples.get(task)?.push(performance.now() - start);
    }
  }
  return new Map([...samples].map(([task, times]) => [task, median(times)]));
}

function shuffled(tasks: Task[], random: Random): Task[] {
  const drawn = tasks.map((task) => ({ task, place: random.fraction() }));
  return drawn.sort((left, right) => left.place - right.place).map(({ task }) => task);
}

export function median(values: number[]): number {
  return values.toSorted((left, right) => left - right)[Math.floor(values.length / 2)] ?? Number.NaN;
}
