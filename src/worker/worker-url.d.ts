// Vite's own declarations would bring in the DOM.
declare module '*?worker&url' {
  const url: string;
  export default url;
}
