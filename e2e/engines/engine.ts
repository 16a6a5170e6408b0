export interface Point {
  x: number;
  y: number;
}

/** The little that the tests ask of a browser, whichever way it is driven. */
export interface Engine {
  visit(url: string): Promise<void>;
  reload(): Promise<void>;
  /** The value of an expression in the page, awaited. */
  evaluate<Value>(expression: string): Promise<Value>;
  press(at: Point, holdMs: number): Promise<void>;
  type(text: string): Promise<void>;
  screenshot(): Promise<Buffer>;
  /** Whether the browser has asked the desktop to keep the screen on. Missing where that cannot be seen. */
  keptScreenOn?(): boolean;
  close(): Promise<void>;
}
