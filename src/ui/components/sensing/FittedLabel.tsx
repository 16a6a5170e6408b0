import { useLayoutEffect, useRef, type ComponentProps } from 'react';

const MEASURED_AT_PX = 100;

/** A paragraph whose `--ems` is the width that it needs in the font at hand, from which its style sets its size. */
export function FittedLabel({ lines, ...props }: ComponentProps<'p'> & { children: string; lines: number }) {
  const paragraph = useRef<HTMLParagraphElement>(null);
  useLayoutEffect(() => {
    const element = paragraph.current!;
    const emsAt = (width: string) => {
      element.style.cssText = `font-size: ${MEASURED_AT_PX}px; width: ${width}; max-width: none; overflow-wrap: normal`;
      return element.offsetWidth / MEASURED_AT_PX;
    };
    // The longest word sets the size, unless there are so many that they would not fit in these lines.
    element.style.cssText = `--ems: ${Math.max(emsAt('min-content'), emsAt('max-content') / lines, 1)}`;
  }, [props.children, lines]);
  return <p ref={paragraph} {...props} />;
}
