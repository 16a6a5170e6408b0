// First, so that each screen's own styles come later and win.
import './styles/index.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { mendLocale } from '../platform/locale';
import { watchTyping } from '../platform/typing';
import { App } from './App';
import { fetchAllComponents } from './components/basic/lazily';
import { watchTaps } from './components/basic/taps';
import { followLibrary } from './stores/knowledge';
import { openLibrary } from './stores/library';
import { prepareForOffline } from './stores/offline';
import { guardTrials } from './stores/trials';
import { tellOfWorkCutShort } from './stores/work';

mendLocale();
watchTaps();
watchTyping();
// Screens keep their own places.
history.scrollRestoration = 'manual';

createRoot(document.getElementById('app')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);

guardTrials();
tellOfWorkCutShort();
// The rest of the app is fetched for offline use only after all that Live needs has arrived.
void openLibrary()
  .then(followLibrary)
  .then(() => prepareForOffline(fetchAllComponents));
