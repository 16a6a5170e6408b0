import { useDeferredValue, useEffect } from 'react';
import { Redirect, Route, Router, Switch, useLocation } from 'wouter';
import { useHashLocation } from 'wouter/use-hash-location';
import { lazily } from './components/basic/lazily';
import { TapShield } from './components/basic/taps';
import { LiveScreen } from './screens/live/LiveScreen';
import { Banners } from './shell/Banners';
import { DropTarget } from './shell/DropTarget';
import { FaultBoundary } from './shell/FaultBoundary';
import { Navigation } from './shell/Navigation';
import { Announcer, Notices } from './shell/Notices';
import { SensorHelp } from './shell/SensorHelp';
import { usePreferences } from './stores/preferences';
import { useWork } from './stores/work';

const RecordScreen = lazily(() => import('./screens/record/RecordScreen'));
const TeachScreen = lazily(() => import('./screens/teach/TeachScreen'));
const LibraryScreen = lazily(() => import('./screens/library/LibraryScreen'));
const RecordingScreen = lazily(() => import('./screens/library/RecordingScreen'));
const ActivitiesScreen = lazily(() => import('./screens/library/ActivitiesScreen'));
const HistoryScreen = lazily(() => import('./screens/library/HistoryScreen'));
const RestoreScreen = lazily(() => import('./screens/library/RestoreScreen'));
const ImportScreen = lazily(() => import('./screens/import/ImportScreen'));
const TrainScreen = lazily(() => import('./screens/train/TrainScreen'));
const CompareScreen = lazily(() => import('./screens/train/CompareScreen'));
const ModelsScreen = lazily(() => import('./screens/models/ModelsScreen'));
const ModelScreen = lazily(() => import('./screens/models/ModelScreen'));
const TimelineScreen = lazily(() => import('./screens/timeline/TimelineScreen'));
const DayScreen = lazily(() => import('./screens/timeline/DayScreen'));
const RunScreen = lazily(() => import('./screens/timeline/RunScreen'));
const SettingsScreen = lazily(() => import('./screens/settings/SettingsScreen'));
const StudiesScreen = lazily(() => import('./screens/studies/StudiesScreen'));
const NewStudyScreen = lazily(() => import('./screens/studies/NewStudyScreen'));
const StudyScreen = lazily(() => import('./screens/studies/StudyScreen'));
const ParticipantScreen = lazily(() => import('./screens/study/ParticipantScreen'));
const SendScreen = lazily(() => import('./screens/study/SendScreen'));
const ListenScreen = lazily(() => import('./screens/listen/ListenScreen'));

function Screens() {
  // Deferred, so that React draws a new screen in slices and motion events get through.
  const location = useDeferredValue(useLocation()[0]);
  // A recording keeps the whole screen, whatever a stray swipe does to the address.
  const capturing = useWork(({ underWay }) => underWay.includes('capture'));
  // A study's participant sees nothing else of the app.
  const inStudy = location.startsWith('/study/');
  const immersive = capturing || inStudy;
  const shown = capturing && !inStudy ? '/record' : location;
  return (
    <div className="shell" data-immersive={immersive}>
      <Navigation hidden={immersive} />
      <main>
        {!capturing && <Banners />}
        <FaultBoundary key={shown}>
          <Switch location={shown}>
            <Route path="/" component={LiveScreen} />
            <Route path="/record" component={RecordScreen} />
            <Route path="/record/gesture" component={TeachScreen} />
            <Route path="/library" component={LibraryScreen} />
            <Route path="/library/activities" component={ActivitiesScreen} />
            <Route path="/library/history" component={HistoryScreen} />
            <Route path="/restore" component={RestoreScreen} />
            <Route path="/library/:id/:start?" component={RecordingScreen} />
            <Route path="/import" component={ImportScreen} />
            <Route path="/train" component={TrainScreen} />
            <Route path="/train/compare" component={CompareScreen} />
            <Route path="/models" component={ModelsScreen} />
            <Route path="/models/:id" component={ModelScreen} />
            <Route path="/timeline" component={TimelineScreen} />
            <Route path="/timeline/day/:date" component={DayScreen} />
            <Route path="/timeline/:id" component={RunScreen} />
            <Route path="/settings" component={SettingsScreen} />
            <Route path="/studies" component={StudiesScreen} />
            <Route path="/studies/new" component={NewStudyScreen} />
            <Route path="/studies/:id" component={StudyScreen} />
            <Route path="/study/*" component={ParticipantScreen} />
            <Route path="/send/*" component={SendScreen} />
            <Route path="/listen/*" component={ListenScreen} />
            <Redirect to="/" replace />
          </Switch>
        </FaultBoundary>
        <Announcer />
        <Notices />
        <SensorHelp />
        {!immersive && <DropTarget />}
        <TapShield />
      </main>
    </div>
  );
}

export function App() {
  const theme = usePreferences((state) => state.theme);
  useEffect(() => void (document.documentElement.dataset.theme = theme), [theme]);
  return (
    <Router hook={useHashLocation}>
      <Screens />
    </Router>
  );
}
