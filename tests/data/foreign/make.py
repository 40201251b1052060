"""Writes the files of this folder, which stand for those of other programs."""

import h5py
import numpy as np

with h5py.File("h5py.h5", "w", libver=("v108", "v110")) as file:
    file.create_dataset("Sz", data=np.float32([[0.5, 0.25, 0, -0.5], [0.25, 0, -0.25, -1]]), compression="gzip")
    file["t"] = [10, 20]
    file["psi"] = [1 + 2j, 3 - 4j]
    file["cube"] = np.zeros((2, 2, 2))
    file["note"] = "no numbers"
    file["elsewhere"] = h5py.ExternalLink("missing.h5", "/m")
    file["run/site"], file["run/Sz"] = np.int16([-1, 1]), [0.5, 0.25]
    file["long/t"], file["long/x"], file["long/m"] = [10, 10, 20, 20], [1, 2, 1, 2], [1, 2, 3, 4]
    fields = [("name", "S4"), ("x", ">i4"), ("m", "f8"), ("m_err", "f4")]
    file["records"] = np.array([(b"a", -1, 0.5, 0.125), (b"b", 1, 0.25, 0.125)], dtype=fields)

# MATLAB 7.3 and JLD2 start with a block of their own, and MATLAB's vectors have two dimensions.
with h5py.File("user-block.mat", "w", userblock_size=512) as file:
    file["x"], file["m"] = [[-1.0], [1.0]], [[0.5, 0.25]]
with open("user-block.mat", "r+b") as raw:
    raw.write(b"MATLAB 7.3 MAT-file")
