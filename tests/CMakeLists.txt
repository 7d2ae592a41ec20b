find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# The tests' own code is not what takes their time; compiling it is.
add_compile_options(-O1)

add_library(test_support STATIC
  support/enumeration.cpp support/fixtures.cpp support/process.cpp support/property.cpp)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC
  clusterflip_bench clusterflip_store clusterflip_tables GTest::gmock rapidcheck)
target_compile_definitions(test_support PUBLIC TEST_DATA_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/data")

# clusterflip_tests(TIER source...) builds TIER_tests, whose tests get the CTest label TIER.
function(clusterflip_tests tier)
  add_executable(${tier}_tests ${ARGN})
  target_link_libraries(${tier}_tests PRIVATE test_support GTest::gtest_main)
  gtest_discover_tests(${tier}_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                       PROPERTIES LABELS ${tier})
endfunction()

clusterflip_tests(engine
  engine/io/text_test.cpp
  engine/lattice/bonds_test.cpp
  engine/lattice/clusters_test.cpp
  engine/lattice/random_test.cpp
  engine/model/model_test.cpp
  engine/model/phase_plane_test.cpp
  engine/reproduce/allocation_test.cpp
  engine/scan/scan_plan_test.cpp
  engine/stats/histogram_test.cpp
  engine/stats/lagged_sums_test.cpp
  engine/stats/series_analysis_test.cpp
  engine/stats/size_fit_test.cpp
  engine/store/study_file_test.cpp
  engine/study/history_test.cpp
  engine/study/observer_test.cpp
  engine/study/study_record_test.cpp
  engine/study/study_test.cpp
  engine/study/sweep_story_test.cpp
  engine/tables/text_table_test.cpp
  engine/update/update_test.cpp)

clusterflip_tests(physics
  physics/algorithms_test.cpp
  physics/ashkin_teller_test.cpp
  physics/error_bars_test.cpp
  physics/exact_values_test.cpp
  physics/li_sokal_test.cpp
  physics/tail_and_collapse_test.cpp
  physics/textbook_test.cpp)

clusterflip_tests(cli
  cli/analysis_test.cpp
  cli/bench_test.cpp
  cli/run_test.cpp
  cli/scan_test.cpp
  cli/study_test.cpp)
add_dependencies(cli_tests clusterflip-cli)
target_compile_definitions(test_support PRIVATE PROGRAM_FOLDER="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")

if(CLUSTERFLIP_GUI)
  find_package(Qt6 REQUIRED COMPONENTS Test)
  add_subdirectory(bench)
  add_subdirectory(ui)
endif()
