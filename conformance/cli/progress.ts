const QUIET_MS = 300;
const FRAME_MS = 100;
const BAR = 24;

export interface Progress {
  update(done: number, total: number): void;
  end(): void;
}

/** Shows how far a run is, once it has lasted long enough to wonder. */
export function showProgress(status: (line: string) => void): Progress {
  const started = Date.now();
  let state = "Waiting for the server";
  let shown = false;
  const timer = setInterval(() => {
    const elapsed = Date.now() - started;
    if (elapsed < QUIET_MS) return;
    shown = true;
    status(`${state}  ${Math.floor(elapsed / 1000)}s`);
  }, FRAME_MS);
  return {
    update(done, total) {
      state = `${"█".repeat((BAR * done) / total).padEnd(BAR, "░")}  ${done}/${total} checks`;
    },
    end() {
      clearInterval(timer);
      if (shown) status("");
    },
  };
}
