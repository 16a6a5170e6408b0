let typed = false;

export function watchTyping(): void {
  addEventListener('input', (event) => (typed ||= event instanceof InputEvent), true);
}

/**
 * After typing, shaking an iPhone opens "Undo Typing", even once the field has gone. WebKit keeps one list of edits
 * for the whole page, and empties it when any frame closes. A field that is in use keeps its edits.
 */
export function forgetTyping(): void {
  if (!typed || document.activeElement?.matches('input:read-write')) return;
  typed = false;
  document.body.appendChild(document.createElement('iframe')).remove();
}

export function leaveTextField(): void {
  document.querySelector<HTMLElement>('input:read-write:focus')?.blur();
  forgetTyping();
}
