set(CMAKE_AUTOMOC ON)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF) # Or each layer would wait for those below to be linked.

clusterflip_layer(style LIBRARIES Qt6::Widgets)
clusterflip_layer(picture USES style study)
clusterflip_layer(figure USES picture io)
# The only layer that sees Qt Charts.
clusterflip_layer(chart USES figure)
target_link_libraries(clusterflip_chart PRIVATE Qt6::Charts)
clusterflip_layer(export USES chart LIBRARIES Qt6::Svg)
clusterflip_layer(canvas USES picture LIBRARIES Qt6::OpenGL)
qt_add_resources(clusterflip_canvas shaders PREFIX / BASE ../resources
  FILES ../resources/shaders/lattice.frag ../resources/shaders/lattice.vert)
clusterflip_layer(control USES picture io LIBRARIES Qt6::Concurrent)
clusterflip_layer(panels USES canvas chart control)
clusterflip_layer(diagram USES panels)
clusterflip_layer(files USES export panels store tables)
clusterflip_layer(teach USES panels tables)
file(GLOB lessons CONFIGURE_DEPENDS ../resources/lessons/*.md)
qt_add_resources(clusterflip_teach lessons PREFIX / BASE ../resources FILES ${lessons})
clusterflip_layer(window USES diagram files teach)
qt_add_resources(clusterflip_window icon PREFIX / BASE ../resources
  FILES ../resources/desktop/icon.svg)
target_compile_definitions(clusterflip_window PRIVATE CLUSTERFLIP_APP_ID="${CLUSTERFLIP_APP_ID}")
