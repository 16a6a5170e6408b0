"""The 163 features in NumPy and SciPy, for any number of windows at once."""

import numpy as np
from scipy import integrate, signal, stats

RATE_HZ = 100
HIGH_PASS = signal.butter(2, 0.3, "high", fs=RATE_HZ)


def side_by_side(columns):
    """Each column is windows x signals. A signal's features come out together."""
    return np.stack(columns, -1).reshape(len(columns[0]), -1)


def in_time(x):
    lower, median, upper = np.percentile(x, [25, 50, 75], axis=-1)
    low, high, variance = x.min(-1), x.max(-1), x.var(-1, ddof=1)
    crossings = (np.diff(np.sign(x)) != 0).sum(-1) / (x.shape[-1] - 1)
    return side_by_side(
        [x.mean(-1), variance, np.sqrt(variance), abs(x).sum(-1), median, low, high, high - low]
        + [stats.skew(x, -1), stats.kurtosis(x, -1), (x**2).sum(-1), crossings, lower, upper, upper - lower]
    )


def of_magnitudes(x):
    jerk = np.diff(x)
    return side_by_side(
        [x.mean(-1), x.std(-1, ddof=1), x.max(-1), x.min(-1), np.median(x, -1)]
        + [x.var(-1, ddof=1), jerk.mean(-1), jerk.std(-1)]
    )


def in_frequency(x):
    n = x.shape[-1]
    spectra = abs(np.fft.fft(x))
    hz, one_sided = np.fft.rfftfreq(n, 1 / RATE_HZ), spectra[..., : n // 2 + 1]
    shares = spectra / spectra.sum(-1, keepdims=True)
    return side_by_side(
        [hz[1 + spectra[..., 1 : n // 2].argmax(-1)], (spectra**2).sum(-1), *np.moveaxis(spectra[..., 1:4], -1, 0)]
        + [-(shares * np.log2(shares + 1e-10)).sum(-1), one_sided @ hz / one_sided.sum(-1)]
    )


def of_gait(magnitude):
    hz, density = signal.welch(magnitude, RATE_HZ, nperseg=magnitude.shape[-1])
    walking, running = (hz >= 0.8) & (hz <= 3), (hz >= 2.5) & (hz <= 5)
    walk, run, total = (integrate.trapezoid(density[:, band], hz[band]) for band in (walking, running, hz >= 0))
    quick = signal.filtfilt(*HIGH_PASS, magnitude)
    powers = [walk, run, run / (walk + 1e-8), (walk + run) / (total + 1e-8)]
    return np.stack([*powers, hz[walking][density[:, walking].argmax(-1)], quick.std(-1), (quick**2).sum(-1)], -1)


def classic_features(x, axis_by_axis):
    """`x` is windows x 6 axes x samples. A notebook goes axis by axis; taking all six at once is faster."""

    def each(describe, signals):
        parts = np.split(signals, signals.shape[1], 1) if axis_by_axis else [signals]
        return [describe(part) for part in parts]

    scores = stats.zscore(x, -1)
    correlations = (scores[:, [0, 0, 1, 3, 3, 4]] * scores[:, [1, 2, 2, 4, 5, 5]]).mean(-1)
    magnitudes = np.linalg.norm(x.reshape(len(x), 2, 3, -1), axis=2)
    return np.concatenate(
        [*each(in_time, x), correlations, *each(of_magnitudes, magnitudes), *each(in_frequency, x)]
        + [in_frequency(magnitudes[:, :1])[:, :2], of_gait(magnitudes[:, 0])],
        1,
    )
