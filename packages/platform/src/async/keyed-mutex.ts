/** Runs tasks that share a key one after another, within this process. */
export class KeyedMutex {
  private readonly lastTask = new Map<string, Promise<unknown>>();

  async run<T>(key: string, task: () => Promise<T>): Promise<T> {
    const previous = this.lastTask.get(key);
    const current = previous ? previous.then(task, task) : task();
    this.lastTask.set(key, current);
    try {
      return await current;
    } finally {
      if (this.lastTask.get(key) === current) this.lastTask.delete(key);
    }
  }
}
