"""Times matplotlib's TriContourGenerator on the mesh in a folder."""
import json
import sys
import time

import numpy
from matplotlib import _tri, tri

folder = sys.argv[1]
x, y, z = numpy.fromfile(f"{folder}/points").reshape(-1, 3).T.copy()
mesh = tri.Triangulation(x, y, numpy.fromfile(f"{folder}/triangles", dtype=numpy.int32).reshape(-1, 3))
generator = _tri.TriContourGenerator(mesh.get_cpp_triangulation(), z)
levels = numpy.fromfile(f"{folder}/levels")
generator.create_contour(levels[0])

times = []
for _ in range(3):
    start = time.perf_counter()
    found = [generator.create_contour(level)[0] for level in levels]
    times.append(1000 * (time.perf_counter() - start))
lines = [line for level in found for line in level]
length = sum(numpy.hypot(*numpy.diff(line, axis=0).T).sum() for line in lines)
print(json.dumps({"time": min(times), "lines": len(lines), "length": length}))
