const LONGEST_STEP_MS = 100;
const LEAST_STEPS = 10;

/**
 * As `setTimeout`, but time in which this process did not run hardly counts, so that a busy machine
 * is not taken for a slow server. It waits in short steps, and a pause of any length uses up only
 * one. What has arrived meanwhile is read before `onExpiry` is called. Gives a function that cancels.
 */
export function startDeadline(ms: number, onExpiry: () => void): () => void {
  const steps = Math.max(LEAST_STEPS, Math.ceil(ms / LONGEST_STEP_MS));
  let left = steps;
  let afterReads: NodeJS.Immediate | undefined;
  const timer = setInterval(
    () => {
      if (--left > 0) return;
      clearInterval(timer);
      afterReads = setImmediate(onExpiry);
    },
    Math.ceil(ms / steps),
  );
  return () => {
    clearInterval(timer);
    clearImmediate(afterReads);
  };
}
