import type { ReactElement } from "react";
import { ArrayControl } from "./array-control";
import { type ControlProps, LARGE_TEXT_LENGTH } from "./control";
import { FileControl } from "./file-control";
import { JsonControl } from "./json-control";
import { ScalarControl } from "./scalar-control";
import { SetControl } from "./set-control";

/** The right control for a value of any type and size. */
export function ValueControl(props: ControlProps): ReactElement {
  const { type } = props.spec;
  if (type.kind === "binary" || (props.text?.length ?? 0) > LARGE_TEXT_LENGTH) return <FileControl {...props} />;
  // Once a large value is cleared, what is typed in its place should not be compared with it on every key.
  const startText = (props.startText?.length ?? 0) > LARGE_TEXT_LENGTH ? null : props.startText;
  if (type.kind === "json") return <JsonControl {...props} />;
  if (type.kind === "array" && type.is_set && type.item.kind === "enum") {
    return <SetControl {...props} labels={type.item.values} />;
  }
  if (type.kind === "array") return <ArrayControl {...props} type={type} />;
  return <ScalarControl {...props} startText={startText} />;
}
