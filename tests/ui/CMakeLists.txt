add_library(frontlab_desk STATIC desk.cpp)
target_link_libraries(frontlab_desk PUBLIC frontlab_ui Qt6::Test)

frontlab_tests(ui
  SOURCES main.cpp controls_test.cpp export_test.cpp files_test.cpp launch_test.cpp live_test.cpp
          plots_test.cpp stress_test.cpp views_test.cpp
  LIBRARIES frontlab_desk)
add_dependencies(ui-tests frontlab)

add_executable(window-bench ../bench/window_bench.cpp)
set_target_properties(window-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
target_link_libraries(window-bench PRIVATE frontlab_desk)
