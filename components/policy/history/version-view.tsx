import { Download } from "lucide-react";
import type { ReactElement } from "react";
import { Panel } from "@/components/review/panel";
import { Button } from "@/components/ui/button";
import { TextLink } from "@/components/ui/link";
import { saveFile } from "@/components/ui/save-file";
import type { VersionDetail } from "@/lib/wire/policy-history";
import { ImpactList } from "../impact/impact-list";
import { PolicySource } from "../policy-source";
import { historyHref } from "./history-url";

export function VersionView({ entry }: { entry: VersionDetail }): ReactElement {
  const { id, version, previous, source, impact } = entry;
  const earlier = previous !== null && (
    <TextLink href={historyHref({ id: String(Number(id) - 1) })}>The version before</TextLink>
  );
  const save = (
    <Button size="sm" onClick={() => saveFile(`policy-${version}.yaml`, source.text)}>
      <Download />
      Download
    </Button>
  );
  return (
    <div className="flex min-w-0 flex-col gap-4">
      <Panel title="What it changed" actions={earlier}>
        <div className="p-4">
          {impact ? <ImpactList impact={impact} /> : <p className="text-muted">{whyNoImpact(previous)}</p>}
        </div>
      </Panel>
      <Panel title={`${source.file} at ${version}`} actions={save}>
        <div className="flex max-h-[70dvh] flex-col">
          <PolicySource {...source} line={null} restingLine={null} />
        </div>
      </Panel>
    </div>
  );
}

function whyNoImpact(previous: string | null): string {
  return previous === null
    ? "This is the first version that Louver kept."
    : "The version before it no longer fitted the database when this one came into force, so the two could not be compared.";
}
