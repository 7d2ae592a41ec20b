set(CMAKE_AUTOMOC ON)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF) # Or each layer would wait for those below to be linked.

clusterflip_layer(style
  SOURCES palette.cpp rich_text.cpp theme.cpp
  LIBRARIES Qt6::Widgets)
clusterflip_layer(picture
  SOURCES excerpt.cpp illustrator.cpp rasterise.cpp shown_chain.cpp steady_colours.cpp viewport.cpp
  USES style study)
clusterflip_layer(figure
  SOURCES cluster_figure.cpp collapse_figure.cpp comparison_figure.cpp energy_figures.cpp
          figure_kinds.cpp phase_figure.cpp scaling_figures.cpp scan_map.cpp size_plot.cpp
          study_figure.cpp ticks.cpp
  USES picture io)
# The only layer that sees Qt Charts.
clusterflip_layer(chart
  SOURCES figure_chart.cpp figure_view.cpp heat_map_painter.cpp legend.cpp lettering.cpp
          marker.cpp plot_frame.cpp plot_painter.cpp
  USES figure)
target_link_libraries(clusterflip_chart PRIVATE Qt6::Charts)
clusterflip_layer(export
  SOURCES drawing_file.cpp exhibit.cpp film.cpp lattice_file.cpp page.cpp save_file.cpp
  USES chart
  LIBRARIES Qt6::Svg)
clusterflip_layer(canvas
  SOURCES gl_canvas.cpp lattice_view.cpp software_canvas.cpp
  USES picture
  LIBRARIES Qt6::OpenGL)
qt_add_resources(clusterflip_canvas shaders PREFIX / BASE ../resources
  FILES ../resources/shaders/lattice.frag ../resources/shaders/lattice.vert)
clusterflip_layer(control
  SOURCES controller.cpp lattice_feed.cpp repose.cpp rival.cpp
  USES picture io
  LIBRARIES Qt6::Concurrent)
clusterflip_layer(panels
  SOURCES algorithm_choice.cpp cluster_panel.cpp collapse_panel.cpp compare_panel.cpp controls.cpp
          energy_panel.cpp
          lattice_panel.cpp lattice_tile.cpp model_bar.cpp parameter_field.cpp results_table.cpp
          scaling_panel.cpp status_line.cpp study_panel.cpp text_table_view.cpp variant_bar.cpp
  USES canvas chart control)
clusterflip_layer(diagram
  SOURCES diagram_view.cpp order_meters.cpp phase_panel.cpp scan_controls.cpp self_dual_slider.cpp
  USES panels)
clusterflip_layer(files
  SOURCES dialogs.cpp export_dialog.cpp exporter.cpp import_dialog.cpp recent_files.cpp recorder.cpp
          recovery.cpp study_files.cpp
  USES export panels store tables)
clusterflip_layer(teach
  SOURCES lesson.cpp lesson_strip.cpp stage_painter.cpp stepper.cpp
  USES panels tables)
file(GLOB lessons CONFIGURE_DEPENDS ../resources/lessons/*.md)
qt_add_resources(clusterflip_teach lessons PREFIX / BASE ../resources FILES ${lessons})
clusterflip_layer(window
  SOURCES application.cpp file_menu.cpp help_menus.cpp main_window.cpp view_menus.cpp workspace.cpp
  USES diagram files teach)
