import { isAndroidWebView } from '../../../platform/device';
import { Callout } from '../basic/feedback';

/** Said before anything is recorded that could not be got out again. */
export function WebViewWarning() {
  return (
    isAndroidWebView() && (
      <Callout tone="warning" title="Open Kinemark in a real browser">
        Inside another app it cannot save files, so nothing here can be exported or backed up. Choose Open in
        browser from the menu.
      </Callout>
    )
  );
}
