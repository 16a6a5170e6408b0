// First, so that each screen's own styles come later and win.
import './styles/index.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { mendLocale } from '../platform/locale';
import { App } from './App';
import { installOffline } from './shell/update';
import { openLibrary } from './stores/library';
import { warmUp } from './stores/live';
import { sharePreferencesBetweenTabs } from './stores/preferences';
import { guardTrials } from './stores/trials';

mendLocale();

createRoot(document.getElementById('app')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);

sharePreferencesBetweenTabs();
guardTrials();
// The rest of the app is fetched for offline use only after all that Live needs has arrived.
void openLibrary().then(warmUp).then(installOffline);
