import { useRef, type ReactNode } from 'react';
import { canPickFolders, pickedFiles, type PickedFile } from '../../../platform/picked-files';
import { attempt } from '../../stores/notices';

interface Props {
  className?: string;
  folder?: boolean;
  multiple?: boolean;
  onFiles(files: PickedFile[]): Promise<void>;
  children: ReactNode;
}

/** Opens the picker for any type of file: a narrower choice greys out valid files on phones. */
export function FileButton({ className = 'button', folder, multiple, onFiles, children }: Props) {
  const input = useRef<HTMLInputElement>(null);
  if (folder && !canPickFolders()) return null;
  return (
    <>
      <button className={className} onClick={() => input.current?.click()}>
        {children}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple={multiple}
        {...(folder && { webkitdirectory: '' })}
        onChange={({ target }) => {
          const files = pickedFiles(target.files ?? []);
          // Emptied, so that picking the same file again is a change too.
          target.value = '';
          attempt(() => onFiles(files));
        }}
      />
    </>
  );
}
