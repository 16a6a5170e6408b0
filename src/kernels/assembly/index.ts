// AssemblyScript. Each function has a plain twin in ../plain.ts; ../kernels.ts says what they all compute.
export { gaussianScores, mixtureShares, nearestCentres, weightedMoments } from './distances';
export { adam, addBias, biasGradient, lstmBackward, lstmForward } from './network';
export { multiply } from './product';
