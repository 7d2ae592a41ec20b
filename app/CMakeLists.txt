find_package(CLI11 REQUIRED)

clusterflip_layer(options
  SOURCES command_line.cpp output_options.cpp progress_line.cpp run_options.cpp
          simulation_options.cpp
  USES store tables
  LIBRARIES CLI11::CLI11)

add_executable(clusterflip-cli
  cli/analyze_command.cpp cli/bench_command.cpp cli/compare_command.cpp cli/fit_command.cpp
  cli/main.cpp cli/merge_command.cpp cli/report_command.cpp cli/reproduce_command.cpp
  cli/resume_command.cpp cli/run_command.cpp cli/scan_command.cpp cli/study_run.cpp)
target_link_libraries(clusterflip-cli PRIVATE clusterflip_options clusterflip_bench)

if(CLUSTERFLIP_GUI)
  clusterflip_layer(gui
    SOURCES export_job.cpp setup_flags.cpp
    USES options window)
  add_executable(clusterflip gui/main.cpp)
  target_link_libraries(clusterflip PRIVATE clusterflip_gui)
endif()
