/** The time since a reading of `performance.now()`, printed as Go prints a duration. */
export function since(start: number): string {
  return formatDuration(performance.now() - start);
}

/** Prints milliseconds as Go's `time.Duration` does: `850ns`, `1.9µs`, `50.3ms`, `1m30s`. */
export function formatDuration(milliseconds: number): string {
  const ns = Math.round(milliseconds * 1e6);
  if (ns === 0) return "0s";
  if (ns < 0) return `-${formatDuration(-milliseconds)}`;
  if (ns < 1e3) return `${ns}ns`;
  if (ns < 1e6) return `${decimal(ns, 1e3)}µs`;
  if (ns < 1e9) return `${decimal(ns, 1e6)}ms`;

  const seconds = `${decimal(ns % 60e9, 1e9)}s`;
  const minutes = Math.floor(ns / 60e9);
  if (minutes === 0) return seconds;
  return minutes < 60
    ? `${minutes}m${seconds}`
    : `${Math.floor(minutes / 60)}h${minutes % 60}m${seconds}`;
}

/** Divides in whole numbers, since a float would print 1e-9 for one nanosecond. */
function decimal(ns: number, unit: number): string {
  const fraction = ns % unit;
  const whole = (ns - fraction) / unit;
  if (fraction === 0) return String(whole);
  let digits = unit + fraction;
  while (digits % 10 === 0) digits /= 10;
  return `${whole}.${String(digits).slice(1)}`;
}
