set(CMAKE_AUTOMOC ON)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF) # Or each layer would wait for those below to be linked.

clusterflip_layer(style LIBRARIES Qt6::Widgets)
clusterflip_layer(picture USES style display)
clusterflip_layer(figure USES picture report)
clusterflip_layer(chart USES figure)
clusterflip_layer(export USES chart LIBRARIES Qt6::Svg)
clusterflip_layer(canvas USES picture LIBRARIES Qt6::OpenGL)
qt_add_resources(clusterflip_canvas shaders PREFIX / BASE ../resources
  FILES ../resources/shaders/lattice.frag ../resources/shaders/lattice.vert)
clusterflip_layer(state USES picture report LIBRARIES Qt6::Concurrent)
clusterflip_layer(controls USES canvas chart state)
clusterflip_layer(tabs USES controls)
clusterflip_layer(files USES export controls import)
clusterflip_layer(teach USES tabs)
file(GLOB lessons CONFIGURE_DEPENDS ../resources/lessons/*.md)
qt_add_resources(clusterflip_teach lessons PREFIX / BASE ../resources FILES ${lessons})
clusterflip_layer(window USES files teach)
qt_add_resources(clusterflip_window icon PREFIX / BASE ../resources
  FILES ../resources/desktop/icon.svg)
target_compile_definitions(clusterflip_window PRIVATE CLUSTERFLIP_APP_ID="${CLUSTERFLIP_APP_ID}")
