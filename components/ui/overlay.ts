export const OVERLAY_CLASSES =
  "z-50 rounded-lg border border-line-strong bg-surface shadow-overlay outline-none motion-safe:animate-appear";
