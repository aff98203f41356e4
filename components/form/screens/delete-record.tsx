import { Trash2 } from "lucide-react";
import { lazy, type ReactElement, Suspense, useState } from "react";
import { Button } from "@/components/ui/button";
import type { DeleteRecordProps } from "./delete-dialog";

const DeleteDialog = lazy(async () => ({ default: (await import("./delete-dialog")).DeleteDialog }));

export function DeleteRecord(props: DeleteRecordProps): ReactElement {
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <Button onClick={() => setAsking(true)}>
        <Trash2 className="size-3.5 text-muted" />
        {props.description.permissions.delete === "require_approval" ? "Request deletion" : "Delete"}
      </Button>
      <Suspense>{isAsking && <DeleteDialog {...props} onClose={() => setAsking(false)} />}</Suspense>
    </>
  );
}
