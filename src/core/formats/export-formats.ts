export const EXPORT_FORMATS = [
  { name: 'plain-csv', title: 'Plain CSV', help: 'Every sample and label, for a spreadsheet or a notebook.' },
  { name: 'sensor-logger', title: 'Sensor Logger', help: 'One CSV for each sensor, as that app saves them.' },
  {
    name: 'edge-impulse',
    title: 'Edge Impulse',
    help: 'Evenly spaced CSV, one file for each labelled stretch.',
  },
] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number]['name'];
