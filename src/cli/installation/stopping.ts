/** Settles when the process is asked to stop. The handlers stay, since npm passes on a Ctrl-C that the terminal has sent as well. */
export function askedToStop(): Promise<null> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve(null));
  });
}
