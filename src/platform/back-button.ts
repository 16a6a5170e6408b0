const GUARD = 'kinemark-guard';

/** The latest is the one that hears. */
const listeners: (() => void)[] = [];

const isGuarded = () => history.state === GUARD;
let guardedAddress = '';

function onPopState(): void {
  if (isGuarded()) return;
  history.pushState(GUARD, '', guardedAddress);
  listeners.at(-1)?.();
}

/**
 * Has the Back button, or a swipe from the edge, call `onBack` and go nowhere, until the function returned is called.
 * It puts a twin of this page on the history, for Back to take off.
 */
export function catchBack(onBack: () => void): () => void {
  if (listeners.push(onBack) === 1) {
    guardedAddress = location.href;
    if (!isGuarded()) history.pushState(GUARD, '');
    addEventListener('popstate', onPopState);
  }
  return () => {
    listeners.splice(listeners.lastIndexOf(onBack), 1);
    if (listeners.length > 0) return;
    removeEventListener('popstate', onPopState);
    // Going back takes a moment, in which a new guard would be lost, so one that follows at once takes this one over.
    queueMicrotask(() => listeners.length === 0 && isGuarded() && history.back());
  };
}
