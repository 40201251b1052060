# Makes the target QCustomPlot: the system's library for Qt 6, or else one built from source. It ships no CMake
# file, and each distribution names it its own way.
find_path(QCustomPlotQt6_INCLUDE_DIR qcustomplot.h HINTS ${QCustomPlotQt6_ROOT} PATH_SUFFIXES include qcustomplot-qt6 qt6)
find_library(QCustomPlotQt6_LIBRARY NAMES QCustomPlotQt6 qcustomplot-qt6 qcustomplot_qt6 qcustomplotqt6
             HINTS ${QCustomPlotQt6_ROOT} PATH_SUFFIXES lib)
if(QCustomPlotQt6_INCLUDE_DIR AND QCustomPlotQt6_LIBRARY)
  add_library(QCustomPlot INTERFACE IMPORTED)
  target_include_directories(QCustomPlot INTERFACE ${QCustomPlotQt6_INCLUDE_DIR})
  target_compile_definitions(QCustomPlot INTERFACE QCUSTOMPLOT_USE_LIBRARY)
  target_link_libraries(QCustomPlot INTERFACE ${QCustomPlotQt6_LIBRARY} Qt6::Widgets Qt6::PrintSupport)
  return()
endif()

frontlab_fetch(QCUSTOMPLOT qcustomplot.cpp https://www.qcustomplot.com/release/2.1.1/QCustomPlot-source.tar.gz
  5e2d22dec779db8f01f357cbdb25e54fbcf971adaee75eae8d7ad2444487182f)
if(QCUSTOMPLOT_SOURCE)
  add_library(QCustomPlot STATIC ${QCUSTOMPLOT_SOURCE}/qcustomplot.cpp ${QCUSTOMPLOT_SOURCE}/qcustomplot.h)
  set_target_properties(QCustomPlot PROPERTIES AUTOMOC ON EXPORT_COMPILE_COMMANDS OFF)
  target_compile_options(QCustomPlot PRIVATE -w $<$<CONFIG:Release>:-O1>)
  target_include_directories(QCustomPlot SYSTEM PUBLIC ${QCUSTOMPLOT_SOURCE})
  target_link_libraries(QCustomPlot PUBLIC Qt6::Widgets Qt6::PrintSupport)
endif()
