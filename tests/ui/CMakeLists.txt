find_program(XVFB_RUN xvfb-run REQUIRED)

add_library(qt_test_main OBJECT main.cpp)
target_link_libraries(qt_test_main PUBLIC test_support clusterflip_gui Qt6::Test)

# These need no display.
clusterflip_tests(ui
  collapse_figure_test.cpp
  export_test.cpp
  formats_test.cpp
  picture_test.cpp)
target_link_libraries(ui_tests PRIVATE qt_test_main)
add_dependencies(ui_tests clusterflip)

# These drive the real window, all on one X server of their own.
add_executable(window_tests
  algorithms_test.cpp
  controls_test.cpp
  diagram_test.cpp
  export_dialog_test.cpp
  files_test.cpp
  lattice_view_test.cpp
  scaling_test.cpp
  teaching_test.cpp
  window_fixture.cpp)
target_link_libraries(window_tests PRIVATE qt_test_main)
add_dependencies(window_tests clusterflip)
add_test(NAME Window
  COMMAND ${XVFB_RUN} --auto-servernum "--server-args=-screen 0 1600x1000x24 -noreset"
          $<TARGET_FILE:window_tests> --window)
set_tests_properties(Window PROPERTIES LABELS window COST 100 ENVIRONMENT QT_QPA_PLATFORM=xcb)
