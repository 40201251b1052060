add_library(frontlab_ui STATIC
  plots/canvas.cpp plots/lettering.cpp plots/math_text.cpp plots/plot.cpp plots/plot_style.cpp
  plots/plot_widget.cpp plots/polyline.cpp plots/series_painter.cpp plots/tick_labels.cpp
  views/advice.cpp views/catalogue.cpp views/coherence_view.cpp views/diffusion_view.cpp
  views/history_view.cpp views/map_view.cpp views/odds_plot.cpp views/profiles.cpp views/scene.cpp
  views/sketching.cpp views/species_view.cpp views/symbols.cpp views/transfer_view.cpp views/world_lines.cpp
  document/document.cpp document/equivalent_value.cpp document/experiment.cpp document/live_run.cpp
  document/live_sweep.cpp document/window_plan.cpp document/worker.cpp
  export/animation_export.cpp export/figure.cpp export/plot_data.cpp export/publication.cpp
  export/write_file.cpp
  theme/theme.cpp
  controls/key_field.cpp controls/small_widgets.cpp controls/typed_numbers.cpp controls/value_slider.cpp
  controls/wheel_guard.cpp
  panels/notice_bar.cpp panels/plot_grid.cpp panels/run_controls.cpp panels/scenario_panel.cpp
  panels/stage.cpp panels/status_strip.cpp panels/sweep_bar.cpp panels/time_bar.cpp panels/view_bar.cpp
  window/export_actions.cpp window/export_dialog.cpp window/file_actions.cpp window/help.cpp
  window/last_session.cpp window/launch.cpp window/main_window.cpp)
set_target_properties(frontlab_ui PROPERTIES AUTOMOC ON)
target_link_libraries(frontlab_ui
  PUBLIC frontlab_core Qt6::Widgets
  PRIVATE Qt6::Svg Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6)
target_compile_definitions(frontlab_ui PRIVATE QCUSTOMPLOT_USE_LIBRARY)
qt_add_resources(frontlab_ui theme FILES theme/window.qss theme/down.svg theme/right.svg PREFIX /)
qt_add_resources(frontlab_ui icon BASE ../resources FILES ../resources/frontlab.svg PREFIX /)

add_executable(frontlab ../app/window_main.cpp)
target_link_libraries(frontlab PRIVATE frontlab_ui)
install(TARGETS frontlab)
