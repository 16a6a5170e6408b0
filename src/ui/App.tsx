import { lazy, Suspense, useEffect } from 'react';
import { Redirect, Route, Router, Switch, useLocation } from 'wouter';
import { useHashLocation } from 'wouter/use-hash-location';
import { Loading } from './components/feedback';
import { LiveScreen } from './screens/live/LiveScreen';
import { Banners } from './shell/Banners';
import { DropTarget } from './shell/DropTarget';
import { FaultBoundary } from './shell/FaultBoundary';
import { Navigation } from './shell/Navigation';
import { Announcer, Notices } from './shell/Notices';
import { SensorHelp } from './shell/SensorHelp';
import { usePreferences } from './stores/preferences';
import { useWork } from './stores/work';

const RecordScreen = lazy(() => import('./screens/record/RecordScreen'));
const LibraryScreen = lazy(() => import('./screens/library/LibraryScreen'));
const RecordingScreen = lazy(() => import('./screens/library/RecordingScreen'));
const ImportScreen = lazy(() => import('./screens/import/ImportScreen'));
const TrainScreen = lazy(() => import('./screens/train/TrainScreen'));
const CompareScreen = lazy(() => import('./screens/train/CompareScreen'));
const ModelsScreen = lazy(() => import('./screens/models/ModelsScreen'));
const ModelScreen = lazy(() => import('./screens/models/ModelScreen'));
const TimelineScreen = lazy(() => import('./screens/timeline/TimelineScreen'));
const RunScreen = lazy(() => import('./screens/timeline/RunScreen'));
const SettingsScreen = lazy(() => import('./screens/settings/SettingsScreen'));

function Screens() {
  const [location] = useLocation();
  // A recording keeps the whole screen, whatever a stray swipe does to the address.
  const capturing = useWork(({ underWay }) => underWay.includes('capture'));
  const shown = capturing ? '/record' : location;
  return (
    <div className="shell" data-immersive={capturing}>
      {!capturing && <Navigation />}
      <main>
        {!capturing && <Banners />}
        <FaultBoundary key={shown}>
          <Suspense fallback={<Loading />}>
            <Switch location={shown}>
              <Route path="/" component={LiveScreen} />
              <Route path="/record" component={RecordScreen} />
              <Route path="/library" component={LibraryScreen} />
              <Route path="/library/:id" component={RecordingScreen} />
              <Route path="/import" component={ImportScreen} />
              <Route path="/train" component={TrainScreen} />
              <Route path="/train/compare" component={CompareScreen} />
              <Route path="/models" component={ModelsScreen} />
              <Route path="/models/:id" component={ModelScreen} />
              <Route path="/timeline" component={TimelineScreen} />
              <Route path="/timeline/:id" component={RunScreen} />
              <Route path="/settings" component={SettingsScreen} />
              <Redirect to="/" replace />
            </Switch>
          </Suspense>
        </FaultBoundary>
        <Announcer />
        <Notices />
        <SensorHelp />
        {!capturing && <DropTarget />}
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
