import { RotateCcw } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { Dialog, DialogClose, DialogContent, DialogTrigger } from "@/components/ui/dialog";

export function ResetButton({ disabled, onReset }: { disabled: boolean; onReset(): void }): ReactElement {
  const footer = (
    <>
      <DialogClose asChild>
        <Button>Keep editing</Button>
      </DialogClose>
      <DialogClose asChild>
        <Button variant="danger" onClick={onReset}>
          Discard the draft
        </Button>
      </DialogClose>
    </>
  );
  return (
    <Dialog>
      <DialogTrigger asChild>
        <Button disabled={disabled}>
          <RotateCcw />
          Reset
        </Button>
      </DialogTrigger>
      <DialogContent
        title="Discard the draft?"
        description="The editor goes back to the policy in force."
        footer={footer}
      />
    </Dialog>
  );
}
