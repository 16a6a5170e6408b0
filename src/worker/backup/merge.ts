import { tagOf } from '../../core/study/study';
import { noteBackedUp, stampsOf } from '../../platform/storage/contents';
import { NO_CHOICES, ONLY, union, withNamesOf } from '../../platform/storage/documents';
import type { Draft } from '../../platform/storage/draft';
import type { ModelEntry, RecordingEntry } from '../../platform/storage/entries';
import { putRecording } from '../../platform/storage/recordings';
import { same } from '../../platform/storage/revert';
import { pupilsOf, withdrawIn, withdrawnAmong } from '../../platform/storage/withdrawal';
import type { Backup } from './read';
import { mergeScores } from './scores';

/** Something that has been changed here since the backup was made, and has been left as it is here. */
export type Difference = { key: string } & (
  | { kind: 'recording'; here: RecordingEntry; backup: RecordingEntry }
  | { kind: 'model'; here: ModelEntry; backup: ModelEntry }
  | { kind: 'choice'; here: string; backup: string }
);

export interface Restored {
  /** What was added, or replaced by the backup's version. Runs are not among `recordings`. */
  recordings: number;
  runs: number;
  models: number;
  studies: number;
  /** What was here already, just as the backup has it. */
  unchanged: number;
  differences: Difference[];
  /** Recordings that were left out, or erased here, because their person has withdrawn. */
  withdrawn: number;
  /** Imported copies that have gone to the bin, now that their originals are here. */
  copies: number;
  /** The backup's settings, if the library was empty. */
  preferences?: Backup['preferences'];
}

const CHOICE = 'the choice of model';

/** Turns `here` into `wanted` when it is spread over it. */
const replacing = <Entry extends object>(here: Entry, wanted: Entry) =>
  ({ ...Object.fromEntries(Object.keys(here).map((field) => [field, undefined])), ...wanted }) as Entry;

const alike = (a: object, b: object) => same({ ...a, changedAt: 0 }, { ...b, changedAt: 0 });

/** One backup on its way into the library. */
export class Merge {
  private readonly result: Restored = {
    ...{ recordings: 0, runs: 0, models: 0, studies: 0, unchanged: 0, withdrawn: 0, copies: 0 },
    differences: [],
  };
  /** The entries that are now as the backup has them. */
  private readonly agreed = new Set<string>();

  constructor(
    private readonly draft: Draft,
    private readonly backup: Backup,
    private readonly chosen: ReadonlySet<string>,
    /** The id of an imported copy, by that of its original in the backup. */
    private readonly copies: ReadonlyMap<string, string>,
  ) {}

  private get store() {
    return this.draft.transaction.objectStore.bind(this.draft.transaction);
  }

  async run(): Promise<Restored> {
    const { draft, backup, result } = this;
    const wasEmpty = (await this.store('recordings').count()) + (await this.store('models').count()) === 0;
    for (const withdrawal of backup.withdrawals)
      result.withdrawn += (await withdrawIn(draft.transaction, withdrawal)).recordings;
    const withdrawals = await this.store('withdrawals').getAll();
    const isWithdrawn = withdrawnAmong(withdrawals);
    const refused = new Set(
      backup.recordings.flatMap(({ entry, samples }) => (isWithdrawn(entry, samples) ? entry.id : [])),
    );
    result.withdrawn += refused.size;
    await this.mergeRecordings(backup.recordings.filter(({ entry }) => !refused.has(entry.id)));

    const pupils = pupilsOf(
      backup.models.map(({ entry }) => entry),
      new Set([...refused, ...withdrawals.flatMap(({ ids }) => ids)]),
    );
    for (const { entry, ...rest } of backup.models)
      await this.mergeModel({
        ...rest,
        entry: pupils.has(entry.id) ? { ...entry, learnedFromWithdrawn: true } : entry,
      });

    const participants = backup.participants.filter(
      ({ code, study }) => !isWithdrawn({ subject: code, origin: { format: '', study } }),
    );
    await this.mergeParticipants(participants);
    await this.mergeStudies();
    await this.mergeChoices(wasEmpty);

    const isAgreed = ({ id }: { id: string }) => this.agreed.has(id);
    const stamps = stampsOf({
      ...backup,
      participants,
      recordings: (await draft.recordings()).filter(isAgreed),
      models: (await draft.models()).filter(isAgreed),
    });
    await noteBackedUp(draft.transaction, { at: backup.madeAt, stamps });
    return { ...result, ...(wasEmpty && { preferences: backup.preferences }) };
  }

  /** The trial of a correction goes with the version of its run that has that correction. */
  private async mergeRecordings(recordings: Backup['recordings']): Promise<void> {
    const listed = new Set(recordings.map(({ entry }) => entry.id));
    const taken = new Set<string>();
    for (const recording of recordings.filter(({ entry }) => !entry.corrects))
      if (await this.mergeRecording(recording)) taken.add(recording.entry.id);
    for (const recording of recordings) {
      const { id, corrects } = recording.entry;
      if (!corrects) continue;
      const outdone = listed.has(corrects.runId) && !this.agreed.has(corrects.runId);
      if (!outdone || (await this.store('recordings').getKey(id))) await this.mergeRecording(recording);
    }
    for (const { id, corrects } of await this.draft.recordings())
      if (corrects && taken.has(corrects.runId) && !listed.has(id))
        await this.draft.remove(id, { unlisted: true });
  }

  /** Says whether a version that was here has given way. */
  private async mergeRecording({ entry, samples }: Backup['recordings'][number]): Promise<boolean> {
    const { draft, result } = this;
    const { id } = entry;
    const broughtBack = await draft.bringBack(id);
    const here = await this.store('recordings').get(id);
    const taken = here ? await this.takeRecording(here, { entry, samples }) : false;
    if (!here) {
      await draft.add(entry, samples);
      this.agreed.add(id);
      const copy = this.copies.get(id);
      if (copy && (await draft.remove(copy))) result.copies++;
    }
    if (!here || broughtBack || taken) result[entry.role === 'run' ? 'runs' : 'recordings']++;
    else if (result.differences.at(-1)?.key !== id) result.unchanged++;
    return taken;
  }

  private async takeRecording(here: RecordingEntry, { entry, samples }: Backup['recordings'][number]) {
    const { id } = entry;
    // A backup that was made in the middle of a recording holds only the start of it.
    if (here.status === 'recording' || here.samples > entry.samples) return false;
    const differs = !alike({ ...here, undecided: here.undecided || undefined }, entry);
    if (here.samples < entry.samples) await putRecording(this.draft.transaction, entry, samples);
    else if (differs && !this.wins(entry, here)) {
      this.result.differences.push({ kind: 'recording', key: id, here, backup: entry });
      return false;
    } else if (differs) await this.draft.edit(id, () => this.dated(replacing(here, entry), here));
    this.agreed.add(id);
    return differs;
  }

  private wins(entry: RecordingEntry | ModelEntry, here: { changedAt: number }): boolean {
    return entry.changedAt > here.changedAt || this.chosen.has(entry.id);
  }

  /** Going back to an earlier version is itself a change, which a backup from in between must not override. */
  private dated<Entry extends { changedAt: number }>(entry: Entry, here: Entry): Partial<Entry> {
    const { changedAt, ...rest } = entry;
    return (changedAt > here.changedAt ? entry : rest) as Partial<Entry>;
  }

  /** Scores belong to one training of a model, so both sides' are kept only for the same one. */
  private async mergeModel({ entry: listed, model, scores }: Backup['models'][number]): Promise<void> {
    const { draft, result } = this;
    const { id } = listed;
    const stepsBefore = draft.steps.length;
    await draft.bringBack(id);
    const here = await this.store('models').get(id);
    const sameTraining = here?.createdAt === listed.createdAt;
    const all = mergeScores((sameTraining && (await this.store('scores').get(id))) || [], scores);
    const accuracy = all.at(0)?.evaluation.windows.accuracy ?? listed.accuracy;
    const entry = {
      ...listed,
      ...(accuracy !== undefined && { accuracy }),
      ...(sameTraining && here.learnedFromWithdrawn && { learnedFromWithdrawn: true }),
    };
    const differs = here && !alike({ ...here, accuracy: 0 }, { ...entry, accuracy: 0 });
    const stays = differs && !this.wins(entry, here);
    if (!here) await draft.addModel(entry, model, all);
    else if (differs && !stays) await draft.editModel(id, () => this.dated(replacing(here, entry), here));
    if (here && !sameTraining && !stays) await draft.replace('parameters', id, model);
    if (here && (sameTraining || !stays) && (await this.rescore(id, all, sameTraining)))
      await draft.editModel(id, () => ({ accuracy }));

    if (stays) result.differences.push({ kind: 'model', key: id, here, backup: entry });
    else if (all.length === scores.length) this.agreed.add(id);
    if (draft.steps.length > stepsBefore) result.models++;
    else if (!stays) result.unchanged++;
  }

  private async rescore(id: string, all: Backup['models'][number]['scores'], sameTraining: boolean) {
    const known = sameTraining && (await this.store('scores').get(id))?.length === all.length;
    return !known && this.draft.replace('scores', id, all);
  }

  /** Whether anything is sent, and what, stays as it is here. Someone new to this phone has sending stopped. */
  private async mergeParticipants(participants: Backup['participants']): Promise<void> {
    const store = this.store('participants');
    const others = await store.getAll();
    for (const given of participants) {
      const here = others.find(({ code }) => code === given.code);
      const placeIsTaken = others.some(({ current, agreedTo }) => current && agreedTo === given.agreedTo);
      const merged = here && {
        ...here,
        kept: union(here.kept, given.kept),
        zipped: union(here.zipped, given.zipped),
        arrived: union(here.arrived, given.arrived),
      };
      const current = given.current && given.code !== '' && !placeIsTaken;
      await store.put(merged ?? { ...given, current, stopped: true }, given.code);
    }
  }

  private async mergeStudies(): Promise<void> {
    for (const [i, study] of this.backup.studies.entries()) {
      const tag = tagOf(study);
      if (await this.store('studies').getKey(tag)) this.result.unchanged++;
      else if (await this.draft.setStudy(tag, study, this.backup.madeAt - i)) this.result.studies++;
    }
  }

  private async mergeChoices(wasEmpty: boolean): Promise<void> {
    const { choices, version } = this.backup;
    if (version < 3) return;
    const here = (await this.store('choices').get(ONLY)) ?? NO_CHOICES;
    const { modelId, starterUnknownAbove } = choices;
    const taken = wasEmpty || this.chosen.has(CHOICE);
    await this.draft.choose(() => ({
      ...withNamesOf(here, choices),
      ...(taken && { modelId, starterUnknownAbove }),
    }));
    if (!taken && here.modelId !== modelId)
      this.result.differences.push({ kind: 'choice', key: CHOICE, here: here.modelId, backup: modelId });
  }
}
