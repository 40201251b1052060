file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(frontlab_ui STATIC ${sources})
set_target_properties(frontlab_ui PROPERTIES AUTOMOC ON)
target_link_libraries(frontlab_ui
  PUBLIC frontlab_core Qt6::Widgets
  PRIVATE Qt6::Svg Qt6::PrintSupport QCustomPlotQt6::QCustomPlotQt6)
target_compile_definitions(frontlab_ui PRIVATE QCUSTOMPLOT_USE_LIBRARY)
qt_add_resources(frontlab_ui theme FILES theme/window.qss theme/down.svg theme/right.svg PREFIX /)
qt_add_resources(frontlab_ui icon BASE ../resources FILES ../resources/frontlab.svg PREFIX /)

add_executable(frontlab ../app/window_main.cpp)
target_link_libraries(frontlab PRIVATE frontlab_ui frontlab_blas_start)
install(TARGETS frontlab)
