import { memo, type ReactElement, useMemo } from "react";
import { Card } from "@/components/ui/card";
import { EditableField } from "./editable-field";
import { FieldsContext, type FieldsContextValue } from "./fields-context";
import { ReadOnlyField } from "./read-only-field";

export const FieldList = memo(function FieldList(props: FieldsContextValue): ReactElement {
  const { fields, form, seen, row, canSearch, recordHref } = props;
  const context = useMemo(
    () => ({ fields, form, seen, row, canSearch, recordHref }),
    [fields, form, seen, row, canSearch, recordHref],
  );
  return (
    <FieldsContext value={context}>
      {/* The margin keeps a focused control clear of the save bar. */}
      <Card className="@container divide-y **:scroll-mb-32 empty:hidden">
        {fields.map((field) =>
          field.mode === "read" ? (
            <ReadOnlyField key={field.id} field={field} />
          ) : (
            <EditableField key={field.id} field={field} />
          ),
        )}
      </Card>
    </FieldsContext>
  );
});
