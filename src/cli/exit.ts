export const EXIT = {
  ok: 0,
  unmet: 1,
  badInput: 2,
  stopped: 3,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];
