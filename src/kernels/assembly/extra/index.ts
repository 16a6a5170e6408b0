// AssemblyScript. A second module, which the default recipe never loads. Its callers are in ../../extra.
export { forwardBackward, mixtureMoments, mixtureOdds } from './mixtures';
export { multiplyRoughly } from './rough-product';
export { describeSpectra, transformFour } from './spectra';
export { summarisePair } from './summaries';
