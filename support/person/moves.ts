// The things that a person does with Live, in the steps that its screens take.
import { expect } from 'vitest';
import type { Recording } from '../../src/core/recording/recording';
import { packSamples, sampleAt } from '../../src/core/recording/samples';
import { simulate } from '../../src/core/recording/simulator';
import { gesturesIn, stretchesIn } from '../../src/ui/components/runs/runs';
import type { Step } from '../../src/ui/machines/capture';
import { advance, type CorrectionState, type Target } from '../../src/ui/machines/correction';
import { performance, type MadeUpGesture } from '../gestures';
import type { App } from './app';

const RATE_HZ = 50;

/** Any name that the simulator has no motion for is an exercise. */
export function motionOf(label: string, seconds: number, seed = 1): Recording {
  const motion = simulate(label, seed);
  const samples = packSamples(Array.from({ length: seconds * RATE_HZ }, (_, i) => motion(i / RATE_HZ)));
  return { name: label, ...samples, spans: [], subject: null, origin: { format: 'simulator' } };
}

export function gestureOf(name: MadeUpGesture, seed = 1): Recording {
  const made = performance([name], seed, { rateHz: RATE_HZ });
  const level = (value: number) => made.time.map(() => value);
  return { ...made, streams: { ...made.streams, gravity: [level(0), level(0), level(9.8)] } };
}

export async function startLive(app: App): Promise<void> {
  void app.stores.startLive();
  await moveFor(app, motionOf('standing', 4));
}

export async function moveFor(app: App, motion: Recording): Promise<void> {
  app.move(motion);
  await app.settle();
}

/** Returns the run as it is stored. */
export async function stopLive(app: App) {
  const { id } = app.running!.run;
  app.stores.stopLive();
  await app.stores.spoolEnded();
  return app.everything.find((run) => run.id === id)!;
}

export async function teachGesture(app: App, name: MadeUpGesture, seed = 1): Promise<void> {
  const made = gestureOf(name, seed);
  await app.stores.addExample(
    Array.from(made.time, (_, i) => sampleAt(made, i)),
    name,
  );
  await app.settle();
}

/** Does as the voice says until the recording is over. `meanwhile` is called before each second. */
export async function record(
  app: App,
  steps: Step[],
  guided: boolean,
  meanwhile?: () => void,
): Promise<void> {
  const { recordTrials, useCapture } = app.stores;
  let isOver = false;
  const recording = recordTrials(steps, guided).finally(() => (isOver = true));
  const motions = new Map(steps.map(({ label }) => [label, simulate(label, app.everything.length)]));
  for (let second = 0; !isOver; second++) {
    meanwhile?.();
    const motion = motions.get(steps[useCapture.getState().stepIndex].label)!;
    const samples = Array.from({ length: RATE_HZ }, (_, i) => motion(second + i / RATE_HZ));
    app.move({ ...motionOf('still', 0), ...packSamples(samples) });
    await app.idle();
    expect(second).toBeLessThan(1000);
  }
  await recording;
  await app.settle();
}

export function targetsIn(app: App, runId: string): Target[] {
  const run = app.everything.find(({ id }) => id === runId)!;
  return [
    ...stretchesIn(run).map((stretch): Target => ({ ...stretch, kind: 'activity', runId })),
    ...gesturesIn(run).map((gesture): Target => ({ ...gesture, kind: 'gesture', runId })),
  ];
}

/** Names a stretch or a gesture, and agrees to any count that is offered. */
export async function correct(app: App, target: Target, label: string): Promise<void> {
  let state: CorrectionState = advance(target, { kind: 'naming' }, { kind: 'named', label });
  if (state.kind === 'counting') state = advance(target, state, await app.stores.countAs(target, label));
  if (state.kind === 'asking-count')
    state = advance(target, state, { kind: 'count-given', repetitions: state.truth.repetitions });
  if (state.kind !== 'saving') throw new Error(`The correction ended in the state ${state.kind}.`);
  await app.stores.correct(target, state.truth);
  await app.settle();
}
