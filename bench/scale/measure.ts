type Task = () => Promise<void>;

const WARM_UP_ROUNDS = 500;
export const ROUNDS = 500;

/**
 * Each task's median time in milliseconds. A round runs every task once, and every other round runs them backwards,
 * so that a busy spell on the machine falls on all of them alike.
 */
export async function medianTimes(tasks: Task[]): Promise<Map<Task, number>> {
  const samples = new Map<Task, number[]>(tasks.map((task) => [task, []]));
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round += 1) {
    for (const task of round % 2 === 0 ? tasks : tasks.toReversed()) {
      const start = performance.now();
      await task();
      if (round >= 0) samples.get(task)?.push(performance.now() - start);
    }
  }
  return new Map([...samples].map(([task, times]) => [task, median(times)]));
}

function median(values: number[]): number {
  return values.toSorted((left, right) => left - right)[Math.floor(values.length / 2)] ?? Number.NaN;
}
