import { labelColours } from '../charts/colours';
import { escapeMarkup as escape } from '../charts/svg';
import { REPORT_STYLE, tableSection } from '../evaluation/report/page';
import { showCell } from '../evaluation/report/tables';
import { groupBy, range, sum } from '../math/arrays';
import type { Model } from '../model/model';
import { activitiesOf, type BoutRow, type Summary } from './summary';
import { dayName, daysTable, secondsOf } from './tables';

const DAY_MINUTES = 1440;

const STYLE = `
.day { display: grid; grid-template-columns: 7.5em 1fr 6.5em; gap: 4px 12px; align-items: center; margin: 6px 0; font-variant-numeric: tabular-nums; overflow-wrap: anywhere }
.day > :last-child { text-align: right } .day svg { width: 100%; height: 26px; border-radius: 5px }
.day svg, .none { background: repeating-linear-gradient(135deg, var(--line) 0 2px, transparent 2px 6px); print-color-adjust: exact }
.axis { display: flex; justify-content: space-between; margin: 0 -0.6em; font-size: 13px; color: var(--soft) }
.key { display: flex; flex-wrap: wrap; gap: 4px 16px; margin-top: 14px } .key i { display: inline-block; width: 12px; height: 12px; margin-right: 6px; border-radius: 3px; print-color-adjust: exact }
@media screen and (max-width: 520px) { .day { grid-template-columns: 1fr auto } .day > :nth-child(2) { grid-area: 2 / 1 / 3 / 3 } }
`;

/** What made the summary. */
export interface Method {
  model: Model;
  modelName: string;
  isStarter: boolean;
  version: string;
}

/** Minutes on the clock's face, from 1970 or from the start of a recording with no clock. */
const faceMinutes = (time: string) => Date.parse(`${time.slice(0, 19)}Z`) / 60_000;

/** For each minute of the face that has data, the activity that filled most of it. */
function minutesOf(bouts: readonly BoutRow[]): Map<number, string> {
  const best = new Map<number, { activity: string; share: number }>();
  for (const { start, end, elapsedSeconds = 0, durationSeconds, activity } of bouts) {
    const from = start === null ? elapsedSeconds / 60 : faceMinutes(start);
    const to = end === null ? from + durationSeconds / 60 : faceMinutes(end);
    for (let minute = Math.floor(from); minute < to; minute++) {
      const share = Math.min(to, minute + 1) - Math.max(from, minute);
      if (share > (best.get(minute)?.share ?? 0)) best.set(minute, { activity, share });
    }
  }
  return new Map([...best].map(([minute, { activity }]) => [minute, activity]));
}

function strip(first: number, minutes: Map<number, string>, colours: Map<string, string>): string {
  let marks = '';
  for (let start = 0, end = 1; start < DAY_MINUTES; start = end++) {
    const activity = minutes.get(first + start);
    while (end < DAY_MINUTES && minutes.get(first + end) === activity) end++;
    if (activity !== undefined)
      marks += `<rect x="${start}" width="${end - start}" height="1" fill="${colours.get(activity)}"><title>${escape(activity)}</title></rect>`;
  }
  return `<svg viewBox="0 0 ${DAY_MINUTES} 1" preserveAspectRatio="none" shape-rendering="crispEdges" role="img" aria-label="Activity through the day">${marks}</svg>`;
}

function hoursAndMinutes(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 59.5) return `${Math.round(seconds)} s`;
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

function trackSection(
  days: Summary['days'],
  bouts: BoutRow[],
  activities: string[],
  colours: Map<string, string>,
) {
  const [{ subject, recording }] = days;
  const minutes = minutesOf(bouts);
  const total = (activity: string) => sum(days.map((day) => secondsOf(day, activity)));
  const rows = days.map((day) => {
    const first = day.date === null ? day.elapsedSeconds! / 60 : faceMinutes(`${day.date}T00:00:00`);
    const name = day.date ?? dayName(day).replace(/^.*, d/s, 'D');
    return `<div class="day"><span>${name}</span>${strip(first, minutes, colours)}<span>${showCell(day.steps)} steps</span></div>`;
  });
  const ticks = range(9).map((i) => `<span>${String(3 * i).padStart(2, '0')}</span>`);
  const key = activities
    .filter((activity) => total(activity) > 0)
    .map(
      (activity) =>
        `<span><i style="background:${colours.get(activity)}"></i>${escape(activity)} <span class="soft">${hoursAndMinutes(total(activity))}</span></span>`,
    );
  const missing = hoursAndMinutes(sum(days.map(({ missingSeconds }) => missingSeconds)));
  const title = [subject, recording && `${recording}, in hours from its start`].filter(Boolean).join(': ');
  return `<h2>${escape(title || 'Days')}</h2><div class="card"><div class="day"><span></span><div class="axis">${ticks.join('')}</div><span></span></div>
${rows.join('\n')}<div class="key">${key.join('')}<span><i class="none"></i>no data <span class="soft">${missing}</span></span></div></div>`;
}

function methodOf({ model, modelName, isStarter, version }: Method, timeZone: string): string {
  return `Kinemark ${version} labelled the motion with ${modelName}, whose recipe is ${model.recipe} and whose labels are ${model.labels.join(', ')}.${isStarter ? ' It does not tell postures apart, so its "standing" may be sitting or lying, and it takes stairs for walking.' : ''} Each window of ${model.settings.window} s was labelled together with its neighbours, and motion that fits no label is unknown. A bout is an unbroken stretch of one label. Steps are counted only under a label of walking, running or stairs, and a bout that crosses an hour shares them by time. Hours and days are those of ${timeZone}. Time with no data, or with too little for one window, is missing and never rest; where one person's files overlap, it counts once. These are a model's estimates, and their accuracy on these recordings has not been measured. It is lower for people, devices and ways of carrying them that the model has not met, and bouts of a few seconds can be missed. A device that was put down cannot be told from a person at rest, so time with data is not wear time. Label a sample and run "kinemark evaluate --model" before you rely on these figures. They are not for medical use. The chart shows the longest bout of each minute, and draws an hour that the clock repeats once.`;
}

/** One page that needs no other file, and runs no script. */
export function summaryPage(summary: Summary, method: Method): string {
  const { days, bouts, warnings, timeZone } = summary;
  const activities = activitiesOf(summary);
  const colours = labelColours(activities);
  const trackOf = ({ subject, recording }: Pick<BoutRow, 'subject' | 'recording'>) =>
    JSON.stringify([subject, recording]);
  const boutsOf = groupBy(bouts, trackOf);
  const tracks = [...groupBy(days, trackOf)].map(([track, own]) =>
    trackSection(own, boutsOf.get(track) ?? [], activities, colours),
  );
  const totals = {
    'With data': hoursAndMinutes(sum(days.flatMap(({ seconds }) => Object.values(seconds)))),
    'No data': hoursAndMinutes(sum(days.map(({ missingSeconds }) => missingSeconds))),
    Steps: showCell(sum(days.map(({ steps }) => steps))),
    Bouts: showCell(bouts.length),
  };
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Kinemark summary</title><style>${REPORT_STYLE}${STYLE}.scores strong { font-size: clamp(20px, 5vw, 32px) }</style></head>
<body><main><h1>Kinemark summary</h1>
<p class="soft">Labelled by ${escape(method.modelName)}. Times are in ${escape(timeZone)}.</p>
<div class="scores">${Object.entries(totals)
    .map(([name, value]) => `<div class="card">${name}<strong>${value}</strong></div>`)
    .join('')}</div>
${warnings.length === 0 ? '' : `<h2>Cautions</h2><ul class="card">${warnings.map((warning) => `<li>${escape(warning)}</li>`).join('')}</ul>`}
${tracks.join('\n')}
${tableSection(daysTable(summary))}
<h2>Method</h2><p class="card">${escape(methodOf(method, timeZone))}</p>
</main></body></html>
`;
}
