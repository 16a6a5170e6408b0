import { useEffect, useRef, useState } from 'react';

/** An element's width in pixels, which is 0 until it has been measured. */
export function useWidth<Target extends HTMLElement>() {
  const target = useRef<Target>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    observer.observe(target.current!);
    return () => observer.disconnect();
  }, []);
  return [target, width] as const;
}
