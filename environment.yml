# What Clusterflip is built from where Debian's packages cannot be had. scripts/conda-environment
# reads this file down to the end of the tier that is wanted, and leaves out other systems' lines.
name: clusterflip
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gxx>=12 # [linux]
  - binutils # [linux]
  - sysroot_linux-64=2.28 # [linux64]
  - cxx-compiler # [osx]
  - cmake>=3.25
  - ninja
  - pkg-config
  # The engine's libraries are listed only here. Their other names are for scripts/libraries.
  - cli11 # Debian: libcli11-dev, Homebrew: cli11
  - fast_float # [osx] # Homebrew: fast_float
  - fmt # Debian: libfmt-dev, Homebrew: fmt
  - gsl # Debian: libgsl-dev, Homebrew: gsl
  - hdf5=*=nompi* # Debian: libhdf5-dev, Homebrew: hdf5
  - icu # Debian: libicu-dev, Homebrew: icu4c
  # GSL would bring OpenBLAS, which is 40 MB, and rounds differently from processor to processor.
  - libblas=*=*netlib
  - libdeflate # Debian: libdeflate-dev, Homebrew: libdeflate
  - libhwy # Debian: libhwy-dev, Homebrew: highway
  - nlohmann_json # Debian: nlohmann-json3-dev, Homebrew: nlohmann-json
  - zlib # Debian: zlib1g-dev
  # end of cli
  - qt6-main>=6.4
  - qt6-charts
  - libgl-devel # [linux]
  # No other package has the typefaces STIX and DejaVu Sans.
  - matplotlib-base
  # end of app
  - jq
  - librsvg # [osx]
  - patchelf # [linux]
  - perl
  - xz
  # end of download
  - gmock
  - gtest
  - h5py
  - poppler
  - rapidcheck
  # end of test
