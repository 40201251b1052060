# What ./run installs where apt cannot serve. It reads one package a line, and each group up to the next comment.
name: frontlab
channels:
  - conda-forge
  - nodefaults
dependencies:
  # build
  - c-compiler
  - cxx-compiler
  - cmake
  - ninja
  - libboost-headers
  - libhwy
  - tomlplusplus
  - cli11
  - fast_float
  - utfcpp
  - hdf5=*=nompi*
  - eigen
  - blas-devel=*=*openblas
  - openmpi
  - qt6-main
  - matplotlib-base # It brings the STIX fonts.
  # python
  - python
  - numpy
  - pybind11
  # test
  - ffmpeg
  - poppler
  - h5py
  - pandas
  - pint
  - pytest
  - scipy
  # portable
  - patchelf
  - xz
