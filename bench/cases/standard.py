import numpy as np
from scipy import fft, ndimage, signal


def crop(data, first):
    return data[:, first:].copy()


def running_mean(data, half):
    """The window shrinks at the ends."""
    inside = ndimage.uniform_filter1d(np.ones(data.shape[-1], data.dtype), 2 * half + 1, mode="constant")
    mean = ndimage.uniform_filter1d(data, 2 * half + 1, mode="constant")
    mean /= inside
    return mean


def dewow(data, half):
    mean = running_mean(data, half)
    return np.subtract(data, mean, out=mean)


def background(data):
    return data - data.mean(axis=0)


def gain(data, half):
    chosen = ((np.arange(256) + 0.5) * len(data) / 256).astype(int)
    decay = running_mean(np.abs(data[chosen]).mean(axis=0), half)
    decay = running_mean(np.maximum.accumulate(decay[::-1])[::-1], half)
    level = np.hypot(decay, 3 * decay[-1])
    return data * np.minimum(level[0] / level, 1000)


def chain(data, steps):
    data = background(dewow(crop(data, **steps["zero-time"]), **steps["dewow"]))
    return phase_shift(gain(band_pass(data, **steps["fir-band-pass"]), **steps["gain"]), **steps["migrate"])


def band_pass(data, dt_ns, low_mhz, high_mhz, taps):
    low, high = (signal.firwin(taps, cut, fs=1000 / dt_ns) for cut in (low_mhz, high_mhz))
    kernel = (high - low).astype(np.float32)
    padded = np.pad(data, ((0, 0), (taps // 2, taps // 2)), mode="reflect")
    size = fft.next_fast_len(padded.shape[1], real=True)
    spectrum = fft.rfft(padded, size)
    spectrum *= fft.rfft(kernel, size)
    return fft.irfft(spectrum, size)[:, taps - 1 : padded.shape[1]]


def phase_shift(data, dt_ns, dx_m, velocity, max_mhz, padded_traces, delay=0):
    """The same padding, band and fading of wrapped waves as ours, on blocks of wavenumbers that stay in the cache."""
    traces, recorded = data.shape
    samples = -(-recorded // 8) * 8
    size = fft.next_fast_len(2 * samples, real=True)
    bins = int(max_mhz * size * dt_ns / 1000) + 1
    spectrum = fft.fft(fft.rfft(data, size)[:, :bins], padded_traces, axis=0)
    spectrum[:, 0] /= 2
    omega = 2 * np.pi * np.arange(bins) / size
    if delay:
        spectrum *= np.exp(-1j * omega * delay).astype(np.complex64)
    cutoffs = np.abs(np.pi * velocity * dt_ns * fft.fftfreq(padded_traces, dx_m))
    image = np.zeros((padded_traces, samples), np.complex64)
    for first in range(0, padded_traces, 256):
        rows = slice(first, first + 256)
        lowest = np.searchsorted(omega, cutoffs[rows].min())
        squared = omega[lowest:] ** 2 - cutoffs[rows, None] ** 2
        theta = np.sqrt(np.maximum(squared, 0))
        slope = (omega[lowest:] / np.maximum(theta, 1e-9)).astype(np.float32)
        step = np.exp(1j * theta).astype(np.complex64)
        field = spectrum[rows, lowest:] * (omega[lowest:] >= 1.000002 * cutoffs[rows, None])
        for n in range(0, samples, 4):
            x = np.clip((size - n * slope) / (size - samples), 0, 1)
            weight = (x * x * (3 - 2 * x)).astype(np.complex64)
            for sample in range(n, n + 4):
                image[rows, sample] = np.matmul(field[:, None, :], weight[:, :, None])[:, 0, 0]
                field *= step
    return fft.ifft(image[:, :recorded], axis=0)[:traces].real * (2 / size)
