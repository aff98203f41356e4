import { Copy, Download } from "lucide-react";
import type { ReactElement } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { copyText } from "@/components/ui/copy-text";
import { saveFile } from "@/components/ui/save-file";

export function RecoveryCodeList({ codes, onDone }: { codes: string[]; onDone(): void }): ReactElement {
  const text = `${codes.join("\n")}\n`;
  return (
    <div className="flex flex-col gap-4">
      <Banner role="status" tone="warning" title="Save these recovery codes now">
        They won't be shown again. Each signs you in once if you lose your app.
      </Banner>
      <ul aria-label="Recovery codes" className="flex flex-wrap justify-center gap-x-5 gap-y-1 font-mono text-xs">
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="grid grid-cols-2 gap-2">
        <Button autoFocus onClick={() => void copyText(text)}>
          <Copy />
          Copy
        </Button>
        <Button onClick={() => saveFile("louver-recovery-codes.txt", text, "text/plain")}>
          <Download />
          Download
        </Button>
      </div>
      <Button variant="primary" size="lg" onClick={onDone}>
        I have saved them
      </Button>
    </div>
  );
}
