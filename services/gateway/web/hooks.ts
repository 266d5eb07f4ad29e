import { useEffect, useState } from 'preact/hooks';

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export interface Loaded<T> {
  data?: T;
  error?: string;
  reload: () => void;
}

/** Loads again whenever `key` changes, on `reload`, and every `refreshMs` while the page is visible. */
export function useLoad<T>(key: string, load: () => Promise<T>, refreshMs?: number): Loaded<T> {
  const [result, setResult] = useState<{ key: string; data?: T; error?: string }>();
  const [round, setRound] = useState(0);
  useEffect(() => {
    let isCurrent = true;
    let timer: number | undefined;
    const again = (): void => {
      if (isCurrent && refreshMs) timer = setTimeout(() => (document.hidden ? again() : void run()), refreshMs);
    };
    const run = async (): Promise<void> => {
      const next = await load().then(
        (data) => ({ key, data }),
        (error: unknown) => ({ key, error: messageOf(error) }),
      );
      if (isCurrent) setResult(next);
      again();
    };
    void run();
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [key, round]);
  return { ...(result?.key === key && result), reload: () => setRound((count) => count + 1) };
}

export interface Action {
  error?: string;
  done?: string;
  /** `work` may give a sentence that says what it did. */
  run: (work: () => Promise<unknown>) => void;
}

/** Something the user set off, with its outcome to show. */
export function useAction(afterwards?: () => void): Action {
  const [outcome, setOutcome] = useState<{ error?: string; done?: string }>({});
  const run = (work: () => Promise<unknown>): void => {
    setOutcome({});
    work().then(
      (done) => (setOutcome(typeof done === 'string' ? { done } : {}), afterwards?.()),
      (error: unknown) => setOutcome({ error: messageOf(error) }),
    );
  };
  return { ...outcome, run };
}

/** A submit handler that hands over the form's fields. */
export function withFields(
  use: (fields: Record<string, string>, form: HTMLFormElement) => void,
): (event: Event) => void {
  return (event) => {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    use(Object.fromEntries(new FormData(form)) as Record<string, string>, form);
  };
}
