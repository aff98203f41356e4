// Times a list page and a save through the production server, with few orders and with many.
import { cpus } from "node:os";
import type { Engine } from "../../test/support/databases.ts";
import { ENGINES } from "../engines.ts";
import { medianTimes, ROUNDS } from "./measure.ts";
import { type OrdersProject, startOrdersProject } from "./orders-project.ts";
import { prepareRequests, type Requests } from "./requests.ts";

const FEW = 10_000;
const MANY = 1_000_000;
const HIGHEST_RATIO = 2;

interface Comparison {
  subject: string;
  baseline: number;
  measured: number;
}

async function compare(few: Requests, many: Requests): Promise<Comparison[]> {
  const times = await medianTimes([...Object.values(few), ...Object.values(many)]);
  const pairs = [
    ["List page: 10,000 orders, then 1,000,000", few["first page"], many["first page"]],
    ["Save: 10,000 orders, then 1,000,000", few.save, many.save],
    ["10,000 orders: first page, then last", few["first page"], few["last page"]],
    ["1,000,000 orders: first page, then last", many["first page"], many["last page"]],
  ] as const;
  return pairs.map(([subject, baseline, measured]) => ({
    subject,
    baseline: times.get(baseline) ?? Number.NaN,
    measured: times.get(measured) ?? Number.NaN,
  }));
}

async function benchmark(engine: Engine): Promise<Comparison[]> {
  const projects: OrdersProject[] = [];
  const prepare = async (orders: number): Promise<Requests> => {
    console.error(`${engine}: preparing ${orders.toLocaleString("en-US")} orders…`);
    const project = await startOrdersProject(engine, orders);
    projects.push(project);
    return prepareRequests(project);
  };
  try {
    return await compare(await prepare(FEW), await prepare(MANY));
  } finally {
    for (const project of projects) await project.stop();
  }
}

const lines = [
  `Medians of ${ROUNDS} rounds. Node ${process.version}, ${cpus()[0]?.model}.`,
  "",
  "| Engine | Comparison | First (ms) | Second (ms) | Ratio |",
  "|---|---|--:|--:|--:|",
];
for (const engine of ENGINES) {
  for (const { subject, baseline, measured } of await benchmark(engine)) {
    const ratio = measured / baseline;
    lines.push(
      `| ${engine} | ${subject} | ${[baseline, measured, ratio].map((value) => value.toFixed(2)).join(" | ")} |`,
    );
    if (!(ratio <= HIGHEST_RATIO)) process.exitCode = 1;
  }
}
console.log(lines.join("\n"));
if (process.exitCode) console.error(`A ratio is above ${HIGHEST_RATIO}.`);
