import type { JsonValue } from "../views/json.ts";

/** One protected value, in clear. */
export interface Revealed {
  field: string;
  value: JsonValue;
  /** How long a screen should show it. */
  show_seconds: number;
  /** How many more the caller may reveal before the limit stops them. */
  reveals_left: number;
}
