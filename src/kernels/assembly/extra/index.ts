// AssemblyScript. A second module, which recognising with the default recipe never loads. Its callers are in ../../extra.
export { multiplyAddLoop } from './ceiling';
export { forwardBackward, mixtureMoments, mixtureOdds } from './mixtures';
export { multiplyRoughly } from './rough-product';
export { describeSpectra, transformFour } from './spectra';
export { summarisePair } from './summaries';
