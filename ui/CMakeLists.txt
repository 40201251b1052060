# The window spends its time in core and in Qt, and optimising it further would double a first build.
add_compile_options($<$<CONFIG:Release>:-O1>)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(frontlab_ui STATIC ${sources})
set_target_properties(frontlab_ui PROPERTIES AUTOMOC ON)
if(cores LESS 3)
  set_target_properties(frontlab_ui PROPERTIES UNITY_BUILD_BATCH_SIZE 70)
endif()
qt_add_resources(frontlab_ui paths BASE ../resources FILES ../resources/paths/paper.toml PREFIX /)
# The window looks for its manual in the folders above it.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/docs ${PROJECT_BINARY_DIR}/docs SYMBOLIC RESULT ignored)
target_link_libraries(frontlab_ui
  PUBLIC frontlab_core Qt6::Widgets
  PRIVATE Qt6::Svg Qt6::PrintSupport QCustomPlot tomlplusplus::tomlplusplus)
qt_add_resources(frontlab_ui explanations FILES explain/explanations.toml PREFIX /)
qt_add_resources(frontlab_ui theme FILES theme/window.qss theme/down.svg theme/right.svg theme/tick.svg PREFIX /)
qt_add_resources(frontlab_ui icon BASE ../resources FILES ../resources/frontlab.svg PREFIX /)

add_executable(frontlab WIN32 MACOSX_BUNDLE ../app/window_main.cpp)
target_link_libraries(frontlab PRIVATE frontlab_ui frontlab_program)
if(WIN32 AND NOT QT6_IS_SHARED_LIBS_BUILD)
  target_link_libraries(frontlab PRIVATE
    Qt6::QWindowsIntegrationPlugin Qt6::QOffscreenIntegrationPlugin Qt6::QSvgPlugin Qt6::QSvgIconPlugin)
endif()
install(TARGETS frontlab BUNDLE DESTINATION .)

if(FRONTLAB_OWN_FONTS)
  include(../cmake/fonts.cmake)
endif()
if(APPLE)
  set(icon ${PROJECT_SOURCE_DIR}/resources/macos/frontlab.icns)
  target_sources(frontlab PRIVATE ${icon} ${fonts})
  set_source_files_properties(${icon} PROPERTIES MACOSX_PACKAGE_LOCATION Resources)
  set_source_files_properties(${fonts} "" PROPERTIES MACOSX_PACKAGE_LOCATION Resources/fonts)
  set_target_properties(frontlab PROPERTIES MACOSX_BUNDLE_SHORT_VERSION_STRING ${PROJECT_VERSION}
    MACOSX_BUNDLE_INFO_PLIST ${PROJECT_SOURCE_DIR}/resources/macos/Info.plist.in)
  # So that the manual's commands work here too.
  add_custom_command(TARGET frontlab POST_BUILD COMMAND ${CMAKE_COMMAND} -E create_symlink
    frontlab.app/Contents/MacOS/frontlab ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/frontlab)
elseif(fonts)
  file(COPY ${fonts} DESTINATION ${PROJECT_BINARY_DIR}/share/frontlab/fonts)
  install(FILES ${fonts} DESTINATION share/frontlab/fonts)
endif()
