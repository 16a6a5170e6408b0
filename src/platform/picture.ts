import { InputError } from '../core/base/errors';

// Sharp on a slide or in print.
const SCALE = 2;

export async function pngOf(svg: Blob): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  try {
    await image.decode();
    const canvas = document.createElement('canvas');
    [canvas.width, canvas.height] = [SCALE * image.width, SCALE * image.height];
    canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
    const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    if (!png) throw new InputError('This browser could not make a PNG of that size. Save it as SVG.');
    return png;
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
