find_package(fmt REQUIRED)
find_package(GSL REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3)

clusterflip_layer(platform
  SOURCES machine.cpp)
clusterflip_layer(model
  SOURCES model.cpp number_text.cpp numerical_curves.cpp phase_plane.cpp presets.cpp snapping.cpp
  LIBRARIES fmt::fmt GSL::gsl)
clusterflip_layer(lattice
  SOURCES bit_plane.cpp bond_masks.cpp cluster_colouring.cpp counting.cpp instruction_set.cpp
          random.cpp run_forest.cpp spins.cpp thinning.cpp torus.cpp
  USES model platform
  LIBRARIES hwy::hwy)
clusterflip_layer(update
  SOURCES algorithms.cpp direct.cpp embedding.cpp layer_pair.cpp swendsen_wang.cpp
  USES lattice)
clusterflip_layer(stats
  SOURCES blocks.cpp burn_in.cpp correlate.cpp drift.cpp jackknife.cpp lagged_sums.cpp
          series_analysis.cpp
  LIBRARIES PkgConfig::FFTW)
clusterflip_layer(study
  SOURCES chain.cpp display_chain.cpp history.cpp observer.cpp parameters.cpp size_result.cpp
          size_run.cpp study.cpp thread_pool.cpp
  USES update stats
  LIBRARIES Threads::Threads)
clusterflip_layer(scan
  SOURCES scan.cpp scan_plan.cpp
  USES study)
clusterflip_layer(bench
  SOURCES benchmark.cpp textbook.cpp
  USES study)
clusterflip_layer(io
  SOURCES describe.cpp estimate_text.cpp quantities.cpp result_columns.cpp results_json.cpp
          results_text.cpp scan_output.cpp table.cpp
  USES scan
  LIBRARIES nlohmann_json::nlohmann_json)
set_source_files_properties(io/describe.cpp PROPERTIES
  COMPILE_DEFINITIONS CLUSTERFLIP_VERSION="${PROJECT_VERSION}")
