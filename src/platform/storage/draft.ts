import type { Model } from '../../core/model/model';
import type { Study } from '../../core/study/study';
import { NO_CHOICES, ONLY, type Choices } from './documents';
import type { Chunk, ModelEntry, RecordingEntry, Scores } from './entries';
import { putModel } from './models';
import { putRecording } from './recordings';
import { same, withoutUndefined } from './revert';
import type { Binned, Schema, Step, Writing } from './schema';

/** Later than `changedAt` even within one millisecond, or after the clock has been set back. */
export const laterThan = (changedAt: number) => Math.max(Date.now(), changedAt + 1);

/** The edits of one change. Each is made at once in the change's transaction, and noted so that it can be undone. */
export class Draft {
  readonly steps: Step[] = [];

  constructor(readonly transaction: Writing) {}

  recordings(): Promise<RecordingEntry[]> {
    return this.transaction.objectStore('recordings').getAll();
  }

  models(): Promise<ModelEntry[]> {
    return this.transaction.objectStore('models').getAll();
  }

  async add(entry: RecordingEntry, samples: Chunk): Promise<void> {
    await putRecording(this.transaction, entry, samples);
    this.steps.push({ kind: 'added', key: entry.id });
  }

  async addModel(entry: ModelEntry, model: Model, scores: Scores[] = []): Promise<void> {
    await this.transaction.objectStore('bin').delete(entry.id);
    await putModel(this.transaction, entry, model, scores);
    this.steps.push({ kind: 'added', key: entry.id });
  }

  /** Says whether the recording is there and is now different. */
  edit(id: string, change: (entry: RecordingEntry) => Partial<RecordingEntry>): Promise<boolean> {
    return this.editEntry('recordings', id, change);
  }

  editModel(id: string, change: (entry: ModelEntry) => Partial<ModelEntry>): Promise<boolean> {
    return this.editEntry('models', id, change);
  }

  /** Moves a recording or a model to the bin. What is `unlisted` there comes back only by undoing this. */
  async remove(id: string, { unlisted = false } = {}): Promise<boolean> {
    for (const store of ['recordings', 'models'] as const) {
      const entry = await this.transaction.objectStore(store).get(id);
      if (!entry) continue;
      await this.transaction.objectStore(store).delete(id);
      await this.transaction
        .objectStore('bin')
        .put({ store, entry, deletedAt: Date.now(), unlisted } as Binned, id);
      this.steps.push({ kind: 'removed', key: id });
      return true;
    }
    return false;
  }

  /** Takes a recording or a model out of the bin, and says whether it was there. */
  async bringBack(id: string): Promise<boolean> {
    const binned = await this.transaction.objectStore('bin').get(id);
    if (!binned) return false;
    await this.transaction.objectStore('bin').delete(id);
    await this.transaction.objectStore(binned.store).put(binned.entry);
    this.steps.push({ kind: 'added', key: id });
    return true;
  }

  async choose(change: (choices: Choices) => Partial<Choices>): Promise<boolean> {
    const store = this.transaction.objectStore('choices');
    const before = (await store.get(ONLY)) ?? NO_CHOICES;
    const after = { ...before, ...change(before) };
    if (same(before, after)) return false;
    await store.put(after, ONLY);
    this.steps.push({ kind: 'edited', store: 'choices', key: ONLY, before, after });
    return true;
  }

  /** Saves a study under its tag, or with none forgets it. */
  async setStudy(tag: string, study: Study | undefined, savedAt = Date.now()): Promise<boolean> {
    const before = await this.transaction.objectStore('studies').get(tag);
    return !same(before?.study, study) && this.replace('studies', tag, study && { study, savedAt });
  }

  async replace<Store extends 'studies' | 'parameters' | 'scores'>(
    name: Store,
    key: string,
    after: Schema[Store]['value'] | undefined,
  ): Promise<boolean> {
    const store = this.transaction.objectStore(name);
    const before = await store.get(key);
    if (same(before, after)) return false;
    await (after === undefined ? store.delete(key) : store.put(after, key));
    this.steps.push({ kind: 'edited', store: name, key, before, after });
    return true;
  }

  private async editEntry<Store extends 'recordings' | 'models'>(
    name: Store,
    key: string,
    change: (entry: Schema[Store]['value']) => Partial<Schema[Store]['value']>,
  ): Promise<boolean> {
    const store = this.transaction.objectStore(name);
    const entry = await store.get(key);
    if (!entry) return false;
    const given = change(entry);
    const fields = (Object.keys(given) as (keyof typeof given)[]).filter(
      (field) => field !== 'changedAt' && !same(entry[field], given[field]),
    );
    if (fields.length === 0) return false;
    await store.put(withoutUndefined({ ...entry, changedAt: laterThan(entry.changedAt), ...given }));
    const [before, after] = [entry, given].map((all) =>
      Object.fromEntries(fields.map((field) => [field, all[field]])),
    );
    this.steps.push({ kind: 'edited', store: name, key, before, after });
    return true;
  }
}
