import { actigraph, actigraphCounts } from './actigraph';
import { androSensor } from './androsensor';
import { axivity } from './axivity';
import { capture24 } from './capture-24';
import { coreMotion } from './core-motion';
import { edgeImpulse, edgeImpulsePhone } from './edge-impulse';
import { empatica } from './empatica';
import { geneActiv } from './geneactiv';
import { gestureText } from './gesture-text';
import { hapt } from './hapt';
import { harth } from './harth';
import { hhar } from './hhar';
import { hyperImu } from './hyperimu';
import { kinemark, kinemarkWithGaps } from './kinemark';
import type { Layout } from './layout';
import { matlabMobile } from './matlab-mobile';
import { metaMotion } from './metamotion';
import { mobiAct } from './mobiact';
import { motionSense } from './motionsense';
import { outputs } from './outputs';
import { phyphox } from './phyphox';
import { physicsToolbox } from './physics-toolbox';
import { sensorLogger, sensorLoggerEarbuds, sensorLoggerWatch } from './sensor-logger';
import { sensorLog } from './sensorlog';
import { shimmer } from './shimmer';
import { wisdm } from './wisdm';
import { xsensDot, xsensMt } from './xsens';

/** The first that matches a table is its layout. */
export const LAYOUTS: readonly Layout[] = [
  kinemarkWithGaps,
  kinemark,
  outputs,
  sensorLoggerEarbuds,
  sensorLoggerWatch,
  sensorLogger,
  sensorLog,
  motionSense,
  coreMotion,
  harth,
  physicsToolbox,
  phyphox,
  edgeImpulsePhone,
  edgeImpulse,
  androSensor,
  hyperImu,
  matlabMobile,
  metaMotion,
  actigraphCounts,
  actigraph,
  geneActiv,
  shimmer,
  xsensMt,
  xsensDot,
  capture24,
  hapt,
  hhar,
  mobiAct,
  wisdm,
  empatica,
  axivity,
  gestureText,
];
