export const TONE_CLASSES = {
  neutral: "border-line bg-hover text-muted",
  accent: "border-accent-line bg-accent-soft text-accent-ink",
  success: "border-success-line bg-success-soft text-success-ink",
  warning: "border-warning-line bg-warning-soft text-warning-ink",
  danger: "border-danger-line bg-danger-soft text-danger-ink",
};

export type Tone = keyof typeof TONE_CLASSES;
