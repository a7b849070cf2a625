"""The scientific Python stack on the benchmark's inputs: baselines.py NAME FOLDER prints one line of JSON."""

import json
import os
import sys
import time

# Idle BLAS threads would be charged to the baseline as CPU time.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"


def pipeline(folder):
    """Load, keep 25 to 220 bpm, spline at 4 Hz, time indices, and band power of 300 s every 30 s."""
    import numpy as np
    from scipy.interpolate import CubicSpline
    from scipy.signal import spectrogram

    def work():
        rr = 1000 * np.loadtxt(f"{folder}/day.txt")
        times = np.cumsum(rr) / 1000
        kept = (rr >= 60000 / 220) & (rr <= 60000 / 25)
        differences = np.diff(rr)[kept[1:] & kept[:-1]]
        times, rr = times[kept], rr[kept]
        even = CubicSpline(times, rr, bc_type="natural")(np.arange(times[0], times[-1], 0.25))
        frequency, _, density = spectrogram(even, 4, "hann", nperseg=1200, noverlap=1080, nfft=2048)
        step = frequency[1]

        def band(low, high):
            inside = np.clip(np.minimum(frequency + step / 2, high) - np.maximum(frequency - step / 2, low), 0, None)
            return (inside[inside > 0] @ density[inside > 0]).mean()

        return [
            rr.mean(),
            rr.std(ddof=1),
            np.sqrt(np.mean(differences**2)),
            100 * np.mean(np.abs(differences) > 50),
            np.subtract(*np.percentile(rr, [75, 25])),
            band(0.04, 0.15),
            band(0.15, 0.4),
        ]

    return work, 7


def sample_entropy(folder):
    import numpy as np
    from sklearn.neighbors import KDTree

    values = np.loadtxt(f"{folder}/values.txt")

    def pairs(length, radius):
        runs = np.lib.stride_tricks.sliding_window_view(values, length)[: len(values) - 2]
        return KDTree(runs, metric="chebyshev").query_radius(runs, radius, count_only=True).sum() - len(runs)

    def work():
        radius = 0.2 * values.std(ddof=1)
        return [np.log(pairs(2, radius) / pairs(3, radius))]

    return work, 1


def lomb(folder):
    """Astropy's fast method as it comes. Its answer is taken with the grid refined, since the default errs by 1e-3."""
    import numpy as np
    from astropy.timeseries import LombScargle

    times, rr = np.loadtxt(f"{folder}/series.txt", unpack=True)
    span = times[-1] - times[0]
    frequency = np.arange(1, np.ceil(0.5 * span) + 1) / span

    def work(**grid):
        model = LombScargle(times, rr, fit_mean=False, normalization="psd")
        power = model.power(frequency, method="fast", assume_regular_frequency=True, method_kwds=grid or None)
        return power / power.max()

    return work, 7, lambda: work(trig_sum_kwds={"oversampling": 40, "Mfft": 12})


def main(name, folder):
    try:
        work, runs, *accurate = globals()[name](folder)
    except ImportError as error:
        return {"skipped": f"Python has no {error.name}"}
    if runs > 1:
        work()
    times = []
    for _ in range(runs):
        start = time.process_time()
        answer = work()
        times.append(1000 * (time.process_time() - start))
    return {"ms": sorted(times)[runs // 2], "answer": [float(value) for value in (accurate[0]() if accurate else answer)]}


print(json.dumps(main(*sys.argv[1:])))
