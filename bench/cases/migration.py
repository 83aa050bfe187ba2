"""The same padding, band and weights as ours, in float32, on blocks that stay in the cache."""

import numpy as np
from scipy import fft, sparse

LIGHT = 0.299792458
DISTANCES = np.arange(-3, 5)[:, None] - np.arange(1024) / 1024
LANCZOS = (np.sinc(DISTANCES) * np.sinc(DISTANCES / 4)).astype(np.float32)


def smooth_step(x):
    x = np.clip(x, 0, 1)
    return x * x * (3 - 2 * x)


def stolt(data, dt_ns, dx_m, velocity, max_mhz, padded_traces):
    """Only the band is transformed along the line, and ±kx share their weights."""
    traces, samples = data.shape
    size = 2 * samples
    bins = min(int(max_mhz * size * dt_ns / 1000) + 1, samples)
    band = fft.rfft(data, size)
    mirrored = band[:, samples - 1 : size - bins - 5 : -1].conj()
    band = np.concatenate([band[:, 3:0:-1].conj(), band[:, : bins + 5], mirrored], axis=1)
    band *= np.exp(0.5j * np.pi * np.arange(-3, bins + 5)).astype(np.complex64)
    spectrum = fft.fft(band, padded_traces, axis=0).ravel()
    step = np.float32(velocity * dt_ns * size / (2 * padded_traces * dx_m))
    vertical = np.maximum(np.arange(bins, dtype=np.float32), np.float32(1e-12))
    image = np.zeros((padded_traces, bins), np.complex64)
    for first in range(0, padded_traces // 2 + 1, 128):
        rows = np.arange(first, min(first + 128, padded_traces // 2 + 1))
        omega = np.sqrt(vertical**2 + (rows.astype(np.float32)[:, None] * step) ** 2)
        scale = vertical / omega * (omega <= bins - 1)
        position = np.rint(np.minimum(omega, bins - 1) * 1024).astype(np.intp)
        both = np.stack([rows, -rows % padded_traces])
        at, fraction = both[:, :, None] * (bins + 8) + (position >> 10), position & 1023
        mapped = spectrum.take(at) * LANCZOS[0].take(fraction)
        for tap in range(1, 8):
            mapped += spectrum[tap:].take(at) * LANCZOS[tap].take(fraction)
        angle = omega * np.float32(-np.pi / 2)
        image[both] = mapped * (scale * np.cos(angle) + 1j * (scale * np.sin(angle)))
    return fft.irfft(fft.ifft(image, axis=0, overwrite_x=True)[:traces], size)[:, :samples]


def lossy_phase_shift(data, dt_ns, dx_m, max_mhz, cole_cole, sigma, centre_mhz, gain_db, padded_traces):
    """±kx share their operator, and each depth is one batched product."""

    def wavenumber(omega):
        low, high, tau, alpha = cole_cole
        return omega / LIGHT * np.sqrt(high + (low - high) / (1 + (1j * omega * tau) ** alpha) - 0.11294091j * sigma / omega)

    traces, samples = data.shape
    size = 2 * samples
    bins = int(max_mhz * size * dt_ns / 1000) + 1
    spectrum = fft.fft(fft.rfft(data, size)[:, 1:bins], padded_traces, axis=0)
    omega = 2 * np.pi * np.arange(1, bins) / (size * dt_ns)
    centre = 2 * np.pi * centre_mhz / 1000
    dz = centre / wavenumber(centre).real * dt_ns / 2
    k = 2 * dz * wavenumber(omega)
    delay = (2 * dz * wavenumber(1.001 * omega) - k).real / (0.001 * omega * dt_ns)
    limit = np.float32(10 ** (gain_db / 20))
    image = np.zeros((samples, padded_traces), np.complex64)
    for first in range(0, padded_traces // 2 + 1, 128):
        rows = np.arange(first, min(first + 128, padded_traces // 2 + 1))
        kx = 2 * np.pi * dz * rows[:, None] / (padded_traces * dx_m)
        live = slice(np.searchsorted(k.real, kx[0, 0]), None)
        kz = np.sqrt(k[live] ** 2 - kx**2)
        both = np.stack([rows, -rows % padded_traces], axis=1)
        field = spectrum[both, live]
        turn = np.exp(1j * kz.real).astype(np.complex64)
        growth = np.exp(-kz.imag).astype(np.float32)
        slope = (delay[live] * k.real[live] / kz.real).astype(np.float32)
        phase = (k.real[live] > 1.000002 * kx).astype(np.complex64)
        gain = np.ones_like(growth)
        for n in range(samples):
            if n % 4 == 0:
                fade = smooth_step((size - n * slope) / (size - samples))
            image[n, both] = np.matmul(field, (phase * (gain * fade))[:, :, None])[:, :, 0]
            phase *= turn
            gain *= growth
            np.minimum(gain, limit, out=gain)
    return (fft.ifft(image, overwrite_x=True)[:, :traces].real * (2 / size)).T


def kirchhoff(data, dt_ns, dx_m, velocity, max_mhz, aperture_deg, up):
    """On level ground each offset is one sparse matrix, which serves every trace and both sides."""
    traces, samples = data.shape
    size = 2 * samples
    bins = int(max_mhz * size * dt_ns / 1000) + 1
    half_derivative = (np.sqrt(np.pi * np.arange(bins) / size) * (1 - 1j) * up).astype(np.complex64)
    fine = fft.irfft(fft.rfft(data, size)[:, :bins] * half_derivative, size * up)[:, : samples * up]
    spacing = round(dx_m / (velocity * dt_ns / 2), 9)
    edge, full = np.cos(np.radians([aperture_deg, aperture_deg - 10]))
    depth = np.arange(samples)
    operators = []
    for offset in range(traces):
        distance = np.maximum(np.hypot(offset * spacing, depth), 0.2)
        live = np.flatnonzero((depth / distance > edge) & (distance < samples - 1))
        if live.size == 0:
            break
        z, r = depth[live, None], distance[live, None]
        width = np.maximum(up * spacing * offset * spacing / r, 1)
        at = np.ceil(up * r - width).astype(np.intp) + np.arange(int(2 * width.max()) + 1)
        taps = np.maximum(width - np.abs(at - up * r), 0)
        weight = smooth_step((z / r - edge) / (full - edge)) * spacing * z / r / np.sqrt(2 * np.pi * r)
        taps *= weight / taps.sum(axis=1, keepdims=True)
        used = (taps > 0) & (at >= 0) & (at < samples * up)
        matrix = (taps[used].astype(np.float32), at[used], np.append(0, used.sum(axis=1).cumsum()))
        operators.append((slice(live[0], live[-1] + 1), sparse.csr_matrix(matrix, (live.size, samples * up))))
    reach = len(operators)
    image = np.zeros((samples, traces + 2 * reach), np.float32)
    for first in range(0, traces, 512):
        block = np.ascontiguousarray(fine[first : first + 512].T)
        for offset, (rows, operator) in enumerate(operators):
            summed = operator @ block
            for start in {reach + first - offset, reach + first + offset}:
                image[rows, start : start + block.shape[1]] += summed
    return image[:, reach : reach + traces].T
