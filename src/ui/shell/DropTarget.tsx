import { FileUp } from 'lucide-react';
import { useEffect, useState } from 'react';
import { droppedFiles } from '../../platform/picked-files';
import { attempt } from '../stores/notices';

/** Lets files and folders be dropped anywhere in the app. */
export function DropTarget() {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const on = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void) => {
      const onFiles = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        handle(event);
      };
      addEventListener(type, onFiles, listening);
    };
    on('dragover', () => setHovering(true));
    on('dragleave', (event) => setHovering(event.relatedTarget !== null));
    on('drop', (event) => {
      setHovering(false);
      const files = droppedFiles(event.dataTransfer!);
      attempt(async () => (await import('../stores/importing')).openFiles(await files));
    });
    return () => listening.abort();
  }, []);
  return (
    hovering && (
      <div className="drop-target">
        <FileUp aria-hidden />
        Drop to import
      </div>
    )
  );
}
