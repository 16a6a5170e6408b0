import { FileUp, FolderOpen } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../../core/base/wording';
import { Toggle } from '../../components/basic/controls';
import { Empty, ProgressBar } from '../../components/basic/feedback';
import { FileButton } from '../../components/basic/FileButton';
import { Paged } from '../../components/basic/Paged';
import { Card, Screen } from '../../components/basic/Screen';
import { closeImport, openFiles, storeImport, useImporting } from '../../stores/importing';
import { attempt } from '../../stores/notices';
import { Batch } from './Batch';

function Pick() {
  return (
    <Empty
      icon={FileUp}
      title="Bring in your files"
      text="CSV files, workbooks, zips and folders from Sensor Logger, phyphox, Physics Toolbox, Edge Impulse and many loggers. You can also drop them on this page."
    >
      <FileButton className="button primary" multiple onFiles={openFiles}>
        <FileUp aria-hidden />
        Choose files
      </FileButton>
      <FileButton folder onFiles={openFiles}>
        <FolderOpen aria-hidden />
        Choose a folder
      </FileButton>
    </Empty>
  );
}

export default function ImportScreen() {
  const { progress, batches } = useImporting();
  const [asTest, setAsTest] = useState(false);
  const count = batches?.reduce((sum, batch) => sum + batch.recordings, 0) ?? 0;
  const failures = batches?.reduce((sum, batch) => sum + batch.failures.length, 0) ?? 0;
  const action = (batches || progress) && (
    <>
      <button className="button" onClick={closeImport}>
        Cancel
      </button>
      {count > 0 && !progress && (
        <button
          className="button primary"
          onClick={() => attempt(() => storeImport(asTest ? 'test' : 'trial'))}
        >
          Import {counted(count, 'recording')}
        </button>
      )}
    </>
  );
  const subtitle = `${failures > 0 ? `${counted(failures, 'file')} could not be read. ` : ''}Nothing is stored until you import.`;
  return (
    <Screen
      title="Import"
      subtitle={batches && subtitle}
      back={{ to: '/library', title: 'Library' }}
      action={action}
    >
      {progress && (
        <Card>
          <ProgressBar {...progress} />
        </Card>
      )}
      {!progress && !batches && <Pick />}
      {!progress && batches && (
        <>
          <Paged items={batches} pageSize={12}>
            {(batch) => <Batch key={batch.id} batch={batch} />}
          </Paged>
          {count > 0 && (
            <Card>
              <Toggle
                title="Set aside as a test set"
                help="Models are scored on it, and never trained on it"
                on={asTest}
                onChange={setAsTest}
              />
            </Card>
          )}
        </>
      )}
    </Screen>
  );
}
