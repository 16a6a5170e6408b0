export interface Answer {
  status: number;
  /** Empty unless it was a JSON object. */
  body: Record<string, unknown>;
}

interface Asking {
  method: 'GET' | 'POST' | 'DELETE';
  token: string;
  headers?: Record<string, string>;
  body?: Blob | string;
  signal?: AbortSignal;
  patienceMs: number;
}

function objectIn(text: string): Answer['body'] {
  try {
    return text.startsWith('{') ? JSON.parse(text) : {};
  } catch {
    return {};
  }
}

/**
 * Asks a route of the origin that served the app, and gives nothing if no answer comes. No redirect is followed, so
 * nothing can go anywhere else.
 */
export async function askOrigin(route: 'collect' | 'events', asking: Asking): Promise<Answer | undefined> {
  const { method, token, headers, body, signal, patienceMs } = asking;
  const request = new AbortController();
  const abort = () => request.abort();
  const timer = setTimeout(abort, patienceMs);
  signal?.addEventListener('abort', abort);
  try {
    signal?.throwIfAborted();
    const response = await fetch(`./${route}`, {
      method,
      headers: { ...headers, Authorization: `Bearer ${token}` },
      body,
      mode: 'same-origin',
      redirect: 'error',
      cache: 'no-store',
      signal: request.signal,
    });
    return { status: response.status, body: objectIn(await response.text()) };
  } catch {
    return undefined;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
}
