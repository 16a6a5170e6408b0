"""The Python peers. Sets one task up, prints "ready", and then times a round for each line that it reads."""

import json
import sys
import time
from pathlib import Path


def matrix(shared):
    import numpy as np

    return np.fromfile(shared["path"]).reshape(-1, shared["columns"])


def mixture(points, components, iterations):
    from sklearn.mixture import GaussianMixture

    x = matrix(points)
    model = GaussianMixture(components, covariance_type="diag", max_iter=5, tol=1e9, random_state=0).fit(x)

    def work():
        # The two halves of an iteration alone: fit() would add k-means and checks of its input.
        for _ in range(iterations):
            model._m_step(x, model._e_step(x)[1])

    return work


def features(windows, expected, batch, axis_by_axis):
    import numpy as np
    from classic_features import classic_features

    x = matrix(windows).reshape(-1, 6, 200)
    np.testing.assert_allclose(classic_features(x, axis_by_axis), matrix(expected), rtol=1e-4, atol=1e-6)

    def work():
        for first in range(0, len(x), batch):
            classic_features(x[first : first + batch], axis_by_axis)

    return work


def forest(rows, labels, trees, threads):
    """Each row of `labels` is a target and a fold. Each fold from 1 up is held out in turn."""
    from sklearn.ensemble import RandomForestClassifier

    x, (y, folds) = matrix(rows).astype("float32"), matrix(labels).T

    def work():
        milliseconds = right = 0
        for fold in sorted(set(folds) - {0}):
            model = RandomForestClassifier(trees, n_jobs=threads, random_state=0)
            began = time.perf_counter()
            model.fit(x[folds != fold], y[folds != fold])
            milliseconds += 1000 * (time.perf_counter() - began)
            right += (model.predict(x[folds == fold]) == y[folds == fold]).sum()
        return {"milliseconds": milliseconds, "accuracy": right / (folds > 0).sum()}

    return work


def epoch(windows, batch, steps, channels, classes, recurrent):
    import torch
    from torch import nn

    class LastState(nn.LSTM):
        def forward(self, x):
            return super().forward(x.permute(2, 0, 1))[0][-1]

    torch.set_num_threads(1)
    share = 0.3 if recurrent else 0.2
    layers = [nn.Conv1d(channels, 64, 9), nn.ReLU(), nn.Conv1d(64, 64, 3), nn.ReLU(), nn.Conv1d(64, 64, 3), nn.ReLU()]
    if recurrent:
        layers += [LastState(64, 128), nn.Dropout(share), nn.Linear(128, 256)]
    else:
        layers += [nn.Flatten(), nn.Linear(64 * (steps - 12), 256)]
    model = nn.Sequential(*layers, nn.ReLU(), nn.Dropout(share), nn.Linear(256, classes))
    adam = torch.optim.Adam(model.parameters(), 0.001)
    x, y = torch.randn(windows, channels, steps), torch.randint(classes, (windows,))

    def work():
        for first in range(0, windows, batch):
            adam.zero_grad()
            nn.functional.cross_entropy(model(x[first : first + batch]), y[first : first + batch]).backward()
            adam.step()

    return work


def reading(folder):
    import pandas as pd

    def work():
        arrays = [pd.read_csv(path).to_numpy() for path in Path(folder).rglob("sub_*.csv")]
        assert arrays

    return work


try:
    run = globals()[sys.argv[1]](**json.loads(sys.argv[2]))
except ImportError as missing:
    sys.exit(f"Skipping a peer: {missing}")
print("ready", flush=True)
for _ in sys.stdin:
    start = time.perf_counter()
    answer = run() or {"milliseconds": 1000 * (time.perf_counter() - start)}
    print(json.dumps(answer), flush=True)
