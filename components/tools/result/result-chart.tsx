import dynamic from "next/dynamic";
import { type ReactElement, useState } from "react";
import { Button } from "@/components/ui/button";
import type { JsonObject } from "@/lib/views/json";
import { labelFor } from "@/lib/views/labels";
import type { ChartPlan } from "./layout";

const ResultBars = dynamic(() => import("./result-bars").then((module) => module.ResultBars), { ssr: false });

/** One measure at a time, since a count and a sum of money share no scale. */
export function ResultChart({ rows, plan }: { rows: JsonObject[]; plan: ChartPlan }): ReactElement {
  const { label, measures } = plan;
  const [measure = "", setMeasure] = useState(measures[0]);
  return (
    <div className="flex flex-col gap-2 border-t px-4 py-3 sm:px-6">
      {measures.length > 1 && (
        <fieldset aria-label="Figure to chart" className="flex flex-wrap gap-1">
          {measures.map((each) => (
            <Button
              key={each}
              size="sm"
              variant={each === measure ? "secondary" : "ghost"}
              aria-pressed={each === measure}
              onClick={() => setMeasure(each)}
            >
              {labelFor(each)}
            </Button>
          ))}
        </fieldset>
      )}
      <div role="img" aria-label={`Chart of ${labelFor(measure)} by ${labelFor(label)}`} className="h-52">
        <ResultBars rows={rows} label={label} measure={measure} />
      </div>
    </div>
  );
}
