/** All that leaves the phone. `who` says what stands for its owner. */
export function WhatIsSent({ who }: { who: string }) {
  return (
    <ul className="points">
      <li>The phone’s acceleration and rotation during each trial, and the activity.</li>
      <li>{who}</li>
      <li>When each trial began, when you agreed, and the kind of phone, such as Android.</li>
      <li>No location, sound or picture, and nothing else from this phone.</li>
    </ul>
  );
}
