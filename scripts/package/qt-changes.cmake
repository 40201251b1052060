# Read by the build of Qt.
function(frontlab_change_qt)
  # QtGui is the one module that takes no unity build.
  target_precompile_headers(Gui PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:${CMAKE_SOURCE_DIR}/src/gui/kernel/qt_gui_pch.h>")
  # Qt never calls HarfBuzz's subsetter.
  file(GLOB unused ${CMAKE_SOURCE_DIR}/src/3rdparty/harfbuzz-ng/src/hb-subset*.cc)
  set_source_files_properties(${unused} TARGET_DIRECTORY BundledHarfbuzz PROPERTIES HEADER_FILE_ONLY ON)
  target_include_directories(QWindowsIntegrationPlugin PRIVATE ${CMAKE_INSTALL_PREFIX}/headers-for-qt)
endfunction()
cmake_language(DEFER CALL frontlab_change_qt)
