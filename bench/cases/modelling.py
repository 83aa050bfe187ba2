import numpy as np

LIGHT = 0.299792458
ABSORBER, MARGIN = 10, 25


def fdtd(_, grids, cell_m, dt_ns, steps, layers, survey):
    return np.array([shot(grid, cell_m, dt_ns, steps, layers, survey) for grid in grids])


def shot(grid, cell_m, dt_ns, steps, layers, survey):
    """The same grid and absorber as ours, in float32: in place, on contiguous arrays, with no temporaries."""
    rows, columns, ghz = grid["rows"], grid["columns"], survey["antennaMhz"] / 1000
    courant = np.float32(LIGHT * dt_ns / cell_m)
    depth = (np.arange(rows)[:, None] - MARGIN + np.array([-0.25, 0.25])) * cell_m
    epsilon, sigma = np.ones_like(depth), np.zeros_like(depth)
    for layer in layers:
        epsilon[depth > layer["depthM"]] = layer["medium"]["permittivity"]
        sigma[depth > layer["depthM"]] = layer["medium"]["conductivityMsPerM"]
    high, loss = epsilon.mean(1), 0.11294091 * sigma.mean(1) * dt_ns / 2
    keep, gain = np.zeros((2, rows, columns), np.float32)
    keep[1:-1, 1:-1] = ((high - loss) / (high + loss))[1:-1, None]
    # H is kept divided by the Courant number, which saves two passes.
    gain[1:-1, 1:-1] = (courant**2 / (high + loss))[1:-1, None]
    # As in ours, a faint field keeps denormal numbers out.
    e = (1e-15 * np.random.default_rng(1).uniform(-1, 1, gain.shape) * gain).astype(np.float32)
    hx, hz, down, across = np.zeros((4, rows, columns), np.float32)

    def absorber(axis, offset, indices):
        nodes, strips = e.shape[axis], []
        for part, index in zip((slice(0, ABSORBER + 1), slice(-ABSORBER - 1, None)), indices):
            at = np.arange(nodes)[part] + offset
            into = np.clip((ABSORBER - np.minimum(at, nodes - 1 - at)) / ABSORBER, 0, 1)
            fade = 3.2 * LIGHT * into**3 / (cell_m * index)
            rate = fade + 0.1 * np.pi * ghz * (1 - into)
            b = np.exp(-rate * dt_ns)
            view = across[:, part] if axis else down[part]
            b, a = (np.expand_dims(each, 1 - axis).astype(np.float32) for each in (b, fade * (b - 1) / rate))
            strips.append((view, b, a, np.zeros_like(view)))
        return strips

    def absorb(strips):
        for view, b, a, psi in strips:
            psi *= b
            psi += a * view
            view += psi

    ends, side = (1, np.sqrt(high[-1])), (1 + np.sqrt(high[MARGIN + 1])) / 2
    for_h, for_e = (absorber(0, offset, ends) + absorber(1, offset, (side, side)) for offset in (0.5, 0))
    flat_e, flat_hz, flat_across = e.ravel(), hz.ravel(), across.ravel()
    source, lead = grid["source"], np.sqrt(2) / ghz
    receiver = source + round(survey["separationM"] / cell_m)
    phase = (np.pi * ghz * ((np.arange(steps) + 0.5) * dt_ns - lead)) ** 2
    drive = -gain[MARGIN, source] / courant * 376.730313 / cell_m * (1 - 2 * phase) * np.exp(-phase)
    recorded = np.zeros(steps)
    for step in range(steps):
        np.subtract(e[1:], e[:-1], out=down[:-1])
        np.subtract(flat_e[1:], flat_e[:-1], out=flat_across[:-1])
        absorb(for_h)
        hx += down
        hz -= across
        np.subtract(hx[1:], hx[:-1], out=down[1:])
        np.subtract(flat_hz[1:], flat_hz[:-1], out=flat_across[1:])
        absorb(for_e)
        down -= across
        down *= gain
        e *= keep
        e += down
        e[MARGIN, source] += drive[step]
        recorded[step] = e[MARGIN, receiver]
    times = np.arange(round(survey["windowNs"] / survey["sampleIntervalNs"])) * survey["sampleIntervalNs"]
    return np.interp(times, (np.arange(steps) + 1) * dt_ns - lead, recorded)
