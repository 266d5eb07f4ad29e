import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

// All effects are layout effects. A plain one runs after the next paint, by when it may have missed an event or would
// take the focus from wherever the user has moved it.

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
  useLayoutEffect(() => {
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
  // What an earlier key gave is out of date by the time that key returns.
  useLayoutEffect(() => setResult(undefined), [key]);
  return { ...(result?.key === key && result), reload: () => setRound((count) => count + 1) };
}

export function useWindowEvent(name: string, listener: () => void): void {
  useLayoutEffect(() => {
    addEventListener(name, listener);
    return () => removeEventListener(name, listener);
  });
}

/** For what opens beside or beyond a long list: brings it into view, and within reach of the keyboard. */
export function useFocus<Target extends HTMLElement>(whenever?: unknown): RefObject<Target> {
  const target = useRef<Target>(null);
  useLayoutEffect(() => target.current?.focus(), [whenever]);
  return target;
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
