find_package(CLI11 REQUIRED)

clusterflip_layer(options USES report import LIBRARIES CLI11::CLI11)

clusterflip_layer(cli USES options bench)
add_executable(clusterflip-cli cli/main.cpp)
target_link_libraries(clusterflip-cli PRIVATE clusterflip_cli)

if(CLUSTERFLIP_GUI)
  clusterflip_layer(gui USES options window)
  add_executable(clusterflip WIN32 gui/main.cpp)
  target_link_libraries(clusterflip PRIVATE clusterflip_gui)
  set_target_properties(clusterflip PROPERTIES qt_no_entrypoint ON) # MinGW calls main itself.
endif()
