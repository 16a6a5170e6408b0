/** One line for each feature that a recipe measures, made from the parts of its name. */

const SENSORS: Record<string, string> = {
  acc: 'acceleration',
  accel: 'acceleration',
  gyro: 'rotation rate',
  gravity: 'gravity',
  back: "the back's acceleration",
  thigh: "the thigh's acceleration",
};

/** What is measured, by the words that follow the sensor's. `%` is the sensor. */
const SIGNALS: [RegExp, string][] = [
  [/^([xyz])_/, '% along $1'],
  [/^mag_hp_/, 'the magnitude of %, high-passed at 0.3 Hz'],
  [/^(mag|magnitude)_/, 'the magnitude of %'],
  [/^main_/, '% along its direction of most motion'],
  [/^axes_/, '%, summed over its three axes'],
  [/^vertical_/, '% along the vertical'],
  [/^level_/, 'the size of % across the vertical'],
  [/^/, '%'],
];

const SENSOR = Object.keys(SENSORS).join('|');

/** The rest of the name. `%` is the signal, and `@` another sensor. */
const STATISTICS: [string, string][] = [
  ['mean', 'The mean of %'],
  ['log_mean', 'The log of the mean of %'],
  ['median', 'The median of %'],
  ['min', 'The least value of %'],
  ['max', 'The greatest value of %'],
  ['range', 'The greatest less the least value of %'],
  ['variance', 'The variance of %'],
  ['std', 'The standard deviation of %'],
  ['log_spread', 'The log of the standard deviation of %'],
  ['rms', 'The root mean square of %'],
  ['energy', 'The sum of the squares of %'],
  ['sma', 'The signal magnitude area of %, from its absolute values'],
  ['skew(?:ness)?', 'The skewness of %: how much sharper its peaks are one way than the other'],
  ['change_skew', 'The skewness of the change in %: whether it rises more sharply than it falls'],
  ['kurtosis', 'The excess kurtosis of %: how spiky it is'],
  ['log_kurtosis', 'The log of the kurtosis of %: how spiky it is'],
  ['zcr', 'The share of samples at which % changes sign'],
  ['percentile_(\\d+)', 'The $1th percentile of %'],
  ['log_p(\\d+)', 'The log of the $1th percentile of %'],
  ['iqr', 'The interquartile range of %'],
  ['jerk_mean', 'The mean change from sample to sample in %'],
  ['jerk_std', 'The standard deviation of the change from sample to sample in %'],
  ['log_jerk', 'The log of how fast % changes: how jerky the motion is'],
  ['log_drift', 'The log of the spread of the integral of %: how far the motion swings'],
  ['log_eigenvalue_(\\d)', 'The log of the standard deviation of % along principal axis $1'],
  ['autocorrelation_high', 'The highest autocorrelation of % at lags of 0.25 to 1.25 s: how regular it is'],
  ['autocorrelation_low', 'The lowest autocorrelation of % at lags of 0.25 to 1.25 s'],
  ['corr_([xyz])([xyz])', 'The correlation between the $1 and $2 axes of %'],
  ['vertical_corr', 'The correlation between % and its vertical part'],
  ['tilt_([xyz])_corr', 'The correlation between % and gravity along $1'],
  ['tilt_([xyz])_change_corr', 'The correlation between % and the change in gravity along $1'],
  [`(?:${SENSOR})_([xyz])_corr`, 'The correlation between % and @ along $1'],
  [`(?:${SENSOR})_([xyz])_change_corr`, 'The correlation between % and the change in @ along $1'],
  ['dominant_freq', 'The strongest frequency of %, in Hz'],
  ['mean_freq', 'The mean frequency of the spectrum of %, in Hz'],
  ['log_mean_frequency', 'The log of the mean frequency of %'],
  ['spectral_energy', 'The energy in the spectrum of %'],
  ['(?:spectral_)?entropy', 'The entropy of the spectrum of %: low for one clear rhythm, and high for noise'],
  ['fft_component_(\\d)', 'The size of bin $1 of the Fourier transform of %'],
  ['fft_peak', 'The size of the largest bin of the Fourier transform of %'],
  ['fft_peak_bin', 'The number of the largest bin of the Fourier transform of %'],
  ['low_power', 'The power of % at or under 0.3 Hz'],
  ['log_power_([\\d.]+)-([\\d.]+)hz', 'The log of the amplitude of % from $1 to $2 Hz'],
  [
    'root_share_([\\d.]+)-([\\d.]+)hz',
    'The square root of the share of the power of % that lies from $1 to $2 Hz',
  ],
  ['power_walk_band', 'The power of % from 0.8 to 3 Hz, where walking lies'],
  ['power_run_band', 'The power of % from 2.5 to 5 Hz, where running lies'],
  ['power_ratio_run_walk', 'The power of % from 2.5 to 5 Hz over that from 0.8 to 3 Hz'],
  ['power_frac', 'The power of % in the walking and running bands together, over all of its power'],
  ['up_([xyz])', 'The $1 part of the direction of %, as a unit vector'],
];

/** Names that no sensor begins. */
const OTHERS: [RegExp, string][] = [
  [/^step_rate_hz$/, 'The strongest frequency of the magnitude of acceleration from 0.8 to 3 Hz'],
  [/^seconds$/, 'The length of the gesture, in seconds'],
  [
    /^coordinate_(\d+)$/,
    "Coordinate $1 of the encoder's embedding, in which two tries of one activity lie close",
  ],
  [/^probability_other$/, "The encoder's probability that the window is none of its other classes"],
  [/^probability_(\w+)$/, "The encoder's probability that the window is $1"],
  [/^projection_(\d+)$/, "The probability of the model's label number $1, by the projection that it learned"],
  [/^pc_(\d+)$/, 'Principal component $1 of the z-scored features'],
];

function describe(name: string): string | undefined {
  const other = OTHERS.find(([pattern]) => pattern.test(name));
  if (other) return name.replace(...other);
  const [, sensor, rest = ''] = new RegExp(`^(${SENSOR})_(.*)`).exec(name) ?? [];
  const [start, signal] = SIGNALS.find(([pattern]) => pattern.test(rest))!;
  const ending = rest.replace(start, '');
  const statistic = STATISTICS.find(([pattern]) => new RegExp(`^${pattern}$`).test(ending));
  return (
    statistic &&
    ending
      .replace(new RegExp(`^${statistic[0]}$`), statistic[1])
      .replace('@', SENSORS[ending.split('_')[0]])
      .replace('%', signal.replace('$1', rest[0]).replace('%', SENSORS[sensor]))
  );
}

/** A sentence, or nothing for a name that is not one of ours. */
export function meaningOf(name: string): string {
  const meaning = describe(name);
  return meaning ? `${meaning}.` : '';
}
