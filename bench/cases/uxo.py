"""Our search with least_squares: the tensor projected out, and four starts from the same grid of trial places."""

import numpy as np
from scipy.optimize import least_squares

DEPTHS = (0.15, 0.4, 0.8, 1.4)
OFFSETS = np.array([(east, north) for east in (0, -0.25, 0.25, -0.5, 0.5) for north in (0, -0.25, 0.25, -0.5, 0.5)])
EYE = np.eye(3)


def row_maker(x, y, coil, coils):
    """All that does not depend on the target is worked out once, and each transmitter's field once per station."""
    column = lambda key: np.array([each[key] for each in coils])[coil]
    sends, takes = (np.array(["xyz".index(name) for name in column(key)]) for key in ("transmitter", "receiver"))
    centre = np.stack([x, y, column("heightM")], 1)
    loops, loop_of = np.unique(np.column_stack([centre, sends]), axis=0, return_inverse=True)
    u, v = (EYE[(loops[:, 3].astype(int) + turn) % 3] / 2 for turn in (1, 2))
    corners = np.array([loops[:, :3] + a * u + b * v for a, b in ((1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1))])
    ends = np.array([centre + column("midpointM") + sign * column("offsetM") for sign in (-1, 1)])
    # Components first, so that every product runs over contiguous numbers.
    corners, ends = (np.ascontiguousarray(each.transpose(2, 0, 1))[:, None] for each in (corners, ends))
    normal, loop_of = np.ascontiguousarray(EYE[takes].T)[:, None, None], loop_of.ravel()

    def rows(places):
        """[places, readings, 6] for [places, 3]."""
        at = places.T[:, :, None, None]
        to = corners - at
        size = np.sqrt((to * to).sum(0))
        a, b, both = to[:, :, :-1], to[:, :, 1:], size[:, :-1] * size[:, 1:]
        weight = (size[:, :-1] + size[:, 1:]) / (4 * np.pi * both * (both + (a * b).sum(0)))
        h = ((a[[1, 2, 0]] * b[[2, 0, 1]] - a[[2, 0, 1]] * b[[1, 2, 0]]) * weight).sum(2)[:, :, loop_of]
        to = ends - at
        square = (to * to).sum(0)
        each = (3 * (to * normal).sum(0) / square * to - normal) / (square * np.sqrt(square))
        g = each[:, :, 0] - each[:, :, 1]
        mixed = g[[0, 0, 1]] * h[[1, 2, 2]] + g[[1, 2, 2]] * h[[0, 0, 1]]
        return np.concatenate([g * h, mixed]).transpose(1, 2, 0)

    return rows


def residuals(a, data):
    across = a.transpose(0, 2, 1)
    return data - (a @ np.linalg.solve(across @ a, (across @ data)[..., None]))[..., 0]


def invert(_, x, y, coil, coils, surveys):
    x, y = np.array(x), np.array(y)
    rows, found = row_maker(x, y, coil, coils), []
    for data in np.array(surveys):
        middle = np.array([x, y]) @ data**2 / (data @ data)
        fits = []
        for depth in DEPTHS:
            grid = np.column_stack([middle + OFFSETS, np.full(len(OFFSETS), -depth)])
            start = grid[(residuals(rows(grid), data) ** 2).sum(1).argmin()]
            fits.append(least_squares(lambda at: residuals(rows(at[None]), data)[0], start, method="lm", xtol=1e-5))
        found.append(min(fits, key=lambda fit: fit.cost).x)
    return np.array(found)
