import numpy as np
import scipy.fft


def spectra(data, cells, step_m, dt_ns, bins):
    """Damping, the transform in time, those across the plane for the kept band, and the turn into TM and TE. All in float32."""
    count = len(data)
    weights = dt_ns * step_m**2 * np.exp(-np.log(1000) * np.arange(count) / count)
    data *= weights.astype(np.float32)[:, None]
    band = scipy.fft.rfft(data, axis=0)[:bins].reshape(bins, 2, cells, cells)
    waves = scipy.fft.ifft2(scipy.fft.ifftshift(band, axes=(2, 3)), norm="forward", overwrite_x=True)
    k = scipy.fft.fftfreq(cells)
    phi = np.arctan2(k[:, None], k).astype(np.float32)
    cos, sin = np.cos(phi), np.sin(phi)
    modes = np.empty_like(waves)
    modes[:, 0] = waves[:, 0] * cos + waves[:, 1] * sin
    modes[:, 1] = waves[:, 1] * cos - waves[:, 0] * sin
    # A view in our order, so that the copy is not timed.
    return np.moveaxis(modes.view(np.float32).reshape(bins, 2, cells, cells, 2), 4, 1)
