find_package(fmt REQUIRED)
find_package(GSL REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3)
pkg_check_modules(HDF5 REQUIRED IMPORTED_TARGET hdf5>=1.10.7)

clusterflip_layer(platform
  SOURCES files.cpp machine.cpp)
clusterflip_layer(archive
  SOURCES archive.cpp)
clusterflip_layer(model
  SOURCES model.cpp number_text.cpp numerical_curves.cpp phase_plane.cpp presets.cpp snapping.cpp
          transition.cpp
  LIBRARIES fmt::fmt GSL::gsl)
clusterflip_layer(lattice
  SOURCES bit_plane.cpp bond_masks.cpp cluster_colouring.cpp counting.cpp disorder.cpp
          instruction_set.cpp random.cpp run_forest.cpp spins.cpp start.cpp thinning.cpp torus.cpp
          winding.cpp
  USES model platform
  LIBRARIES hwy::hwy)
# Highway builds for the later AVX-512 extensions only on request. Links are listed with them.
target_compile_definitions(clusterflip_lattice PUBLIC HWY_WANT_AVX3_DL)
clusterflip_layer(update
  SOURCES algorithms.cpp bond_kinds.cpp cluster_budget.cpp direct.cpp embedding.cpp heat_bath.cpp
          layer_pair.cpp metropolis.cpp surroundings.cpp swendsen_wang.cpp wolff.cpp
  USES archive lattice)
clusterflip_layer(stats
  SOURCES ansatz.cpp blocks.cpp burn_in.cpp collapse.cpp correlate.cpp drift.cpp histogram.cpp
          jackknife.cpp lagged_sums.cpp least_squares.cpp series_analysis.cpp size_fit.cpp tail.cpp
          trace.cpp window.cpp
  USES archive
  LIBRARIES PkgConfig::FFTW GSL::gsl fmt::fmt)
clusterflip_layer(study
  SOURCES chain.cpp cluster_census.cpp display_chain.cpp history.cpp observer.cpp
          parameter_record.cpp parameters.cpp sampler.cpp size_result.cpp size_run.cpp
          size_run_record.cpp study.cpp study_record.cpp sweep_story.cpp thread_pool.cpp witness.cpp
  USES update stats
  LIBRARIES Threads::Threads)
clusterflip_layer(scan
  SOURCES scan.cpp scan_plan.cpp
  USES study)
clusterflip_layer(analysis
  SOURCES by_size.cpp comparison.cpp critical.cpp li_sokal.cpp published.cpp scaling.cpp
  USES study)
clusterflip_layer(reproduce
  SOURCES allocation.cpp findings.cpp reproduction.cpp
  USES analysis)
clusterflip_layer(bench
  SOURCES benchmark.cpp suite.cpp textbook.cpp
  USES study)
clusterflip_layer(io
  SOURCES comparison_output.cpp describe.cpp estimate_text.cpp export_tables.cpp fit_output.cpp
          latex.cpp quantities.cpp
          reproduction_output.cpp result_columns.cpp results_json.cpp results_text.cpp
          scaling_output.cpp scan_output.cpp series_output.cpp table.cpp
  USES reproduce scan
  LIBRARIES nlohmann_json::nlohmann_json)
clusterflip_layer(tables
  SOURCES cells.cpp decoding.cpp layout.cpp text_table.cpp user_data.cpp
  USES model stats)
clusterflip_layer(store
  SOURCES hdf5_read.cpp hdf5_write.cpp merge.cpp series_files.cpp study_file.cpp
  USES io)
target_link_libraries(clusterflip_store PRIVATE PkgConfig::HDF5 ZLIB::ZLIB)
set_source_files_properties(io/describe.cpp PROPERTIES
  COMPILE_DEFINITIONS CLUSTERFLIP_VERSION="${PROJECT_VERSION}")
