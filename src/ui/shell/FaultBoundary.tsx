import { TriangleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Empty } from '../components/basic/feedback';
import { Screen } from '../components/basic/Screen';
import { RELOAD } from '../stores/reload';

/** Keeps a screen that fails to load or to draw from taking the rest of the app with it. */
export class FaultBoundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError() {
    return { failed: true };
  }

  override render() {
    if (!this.state.failed) return this.props.children;
    return (
      <Screen title="This screen did not open">
        <Empty
          icon={TriangleAlert}
          title="Your data is safe"
          text="The connection may have dropped before the app was stored for offline use, or a newer release has arrived."
        >
          <button className="button primary" onClick={RELOAD.run}>
            Reload
          </button>
        </Empty>
      </Screen>
    );
  }
}
