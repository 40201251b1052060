add_library(frontlab_desk STATIC desk.cpp)
target_link_libraries(frontlab_desk PUBLIC frontlab_ui Qt6::Test)

frontlab_tests(ui
  SOURCES main.cpp
  LIBRARIES frontlab_desk)
target_compile_definitions(ui-tests PRIVATE FRONTLAB_PYTHON="${Python_EXECUTABLE}")
add_dependencies(ui-tests frontlab python-package)

file(GLOB benchmarks CONFIGURE_DEPENDS ../bench/window_*.cpp)
add_executable(window-bench ${benchmarks})
set_target_properties(window-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
target_link_libraries(window-bench PRIVATE frontlab_desk)
