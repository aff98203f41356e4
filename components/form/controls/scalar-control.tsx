import type { ReactElement } from "react";
import { BooleanControl, EnumControl } from "./choice-controls";
import type { ControlProps } from "./control";
import { DigitsControl } from "./digits-control";
import { TemporalControl } from "./temporal-control";
import { TextControl } from "./text-control";

/** The control for a single value. What has none of its own is edited as text. */
export function ScalarControl(props: ControlProps): ReactElement {
  const { type } = props.spec;
  // SQLite lets a column of any type hold several lines of text.
  if (/[\r\n]/.test(props.startText ?? "")) return <TextControl {...props} />;
  switch (type.kind) {
    case "integer":
    case "decimal":
    case "float":
    case "uuid":
      return <DigitsControl {...props} />;
    case "boolean":
      return <BooleanControl {...props} />;
    case "enum":
      return <EnumControl {...props} />;
    case "date":
    case "time":
    case "timestamp":
      return <TemporalControl {...props} type={type} />;
    default:
      return <TextControl {...props} />;
  }
}
