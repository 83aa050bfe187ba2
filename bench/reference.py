"""Times the NumPy/SciPy functions in ./cases, one request per line of standard input."""

import importlib
import json
import sys
import time

import numpy as np
import scipy
import scipy.fft

print(f"NumPy {np.__version__}, SciPy {scipy.__version__}", flush=True)
for line in sys.stdin:
    request = json.loads(line)
    module, name = request["name"].split(".")
    function = getattr(importlib.import_module(f"cases.{module}"), name)
    shape = request.get("shape")
    data = np.fromfile(request["input"], np.float32).reshape(shape) if shape else None
    with scipy.fft.set_workers(-1):
        started = time.perf_counter()
        result = function(data, **request["args"])
        elapsed = time.perf_counter() - started
    if not request["again"]:
        np.ascontiguousarray(result, np.float32).tofile(request["output"])
    print(elapsed * 1000, flush=True)
