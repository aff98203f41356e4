export interface Operator {
  /** For signing in again. */
  email: string;
  /** The role has the audit section. */
  canAudit: boolean;
}

/** The record whose page a tool was opened from. */
export interface ToolRecord {
  key: string;
  title: string;
}

/** Where a tool is run from: its own page, or a dialog over a record. */
export interface ToolSetting {
  operator: Operator;
  record?: ToolRecord;
  /** Called once the tool may have changed data. */
  onChanged?(): void;
  onClose?(): void;
}
