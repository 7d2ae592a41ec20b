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
          transition.cpp
  LIBRARIES fmt::fmt GSL::gsl)
clusterflip_layer(lattice
  SOURCES bit_plane.cpp bond_masks.cpp cluster_colouring.cpp counting.cpp disorder.cpp
          instruction_set.cpp random.cpp run_forest.cpp spins.cpp start.cpp thinning.cpp torus.cpp
  USES model platform
  LIBRARIES hwy::hwy)
clusterflip_layer(update
  SOURCES algorithms.cpp bond_kinds.cpp cluster_budget.cpp direct.cpp embedding.cpp heat_bath.cpp
          layer_pair.cpp metropolis.cpp surroundings.cpp swendsen_wang.cpp wolff.cpp
  USES lattice)
clusterflip_layer(stats
  SOURCES ansatz.cpp blocks.cpp burn_in.cpp correlate.cpp drift.cpp histogram.cpp jackknife.cpp
          lagged_sums.cpp least_squares.cpp series_analysis.cpp size_fit.cpp trace.cpp window.cpp
  LIBRARIES PkgConfig::FFTW GSL::gsl fmt::fmt)
clusterflip_layer(study
  SOURCES chain.cpp display_chain.cpp history.cpp observer.cpp parameters.cpp size_result.cpp
          size_run.cpp study.cpp thread_pool.cpp witness.cpp
  USES update stats
  LIBRARIES Threads::Threads)
clusterflip_layer(scan
  SOURCES scan.cpp scan_plan.cpp
  USES study)
clusterflip_layer(analysis
  SOURCES by_size.cpp comparison.cpp
  USES study)
clusterflip_layer(bench
  SOURCES benchmark.cpp textbook.cpp
  USES study)
clusterflip_layer(io
  SOURCES comparison_output.cpp describe.cpp estimate_text.cpp quantities.cpp result_columns.cpp
          results_json.cpp results_text.cpp scan_output.cpp table.cpp
  USES analysis scan
  LIBRARIES nlohmann_json::nlohmann_json)
set_source_files_properties(io/describe.cpp PROPERTIES
  COMPILE_DEFINITIONS CLUSTERFLIP_VERSION="${PROJECT_VERSION}")
