import { ImageDown } from 'lucide-react';
import { useState } from 'react';
import type { Figure } from '../../../core/charts/figure';
import { renderFigure } from '../../../core/charts/render';
import { safeFileName } from '../../../core/formats/file-name';
import { pngOf } from '../../../platform/picture';
import { saveWhenMade } from '../../stores/files';
import { attempt } from '../../stores/notices';
import { Sheet } from '../basic/Sheet';

const TYPES = ['PNG', 'SVG'] as const;

async function fileOf(figure: Figure, type: (typeof TYPES)[number]): Promise<File> {
  const svg = new Blob([renderFigure(figure, { theme: 'light' })], { type: 'image/svg+xml' });
  const picture = type === 'SVG' ? svg : await pngOf(svg);
  return new File([picture], `${safeFileName(figure.id)}.${type.toLowerCase()}`, { type: picture.type });
}

/** Saves what is drawn above it, which `of` names. The figures are made only when they are asked for. */
export default function SaveChart({ of, figures }: { of: string; figures(): Figure[] }) {
  const [offered, setOffered] = useState<Figure[] | null>(null);
  const save = (figure: Figure, type: (typeof TYPES)[number]) => {
    setOffered(null);
    attempt(() => saveWhenMade(fileOf(figure, type)));
  };
  return (
    <>
      <button className="terms" aria-label={`Save as a picture: ${of}`} onClick={() => setOffered(figures())}>
        <ImageDown aria-hidden />
        Save as a picture
      </button>
      {offered && (
        <Sheet title="Save as a picture" onClose={() => setOffered(null)}>
          <div className="rows">
            {offered.map((figure) => (
              <div key={figure.id} className="row" role="group" aria-label={figure.title}>
                <span className="row-text">{figure.title}</span>
                {TYPES.map((type) => (
                  <button key={type} className="button small" onClick={() => save(figure, type)}>
                    {type}
                  </button>
                ))}
              </div>
            ))}
          </div>
        </Sheet>
      )}
    </>
  );
}
