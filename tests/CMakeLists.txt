add_library(frontlab_test_support STATIC support/suite.cpp)
target_link_libraries(frontlab_test_support PUBLIC Qt6::Test)
target_compile_definitions(frontlab_test_support PUBLIC
  FRONTLAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}" FRONTLAB_BIN_DIR="${PROJECT_BINARY_DIR}/bin")

set(timeout 900)
if(FRONTLAB_SANITIZE)
  set(timeout 9000)
endif()

# One program for a folder, and one CTest entry for each NAME_test.cpp in it.
function(frontlab_tests folder)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  file(GLOB suites CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/${folder}/*_test.cpp)
  add_executable(${folder}-tests ${suites} ${ARG_SOURCES})
  set_target_properties(${folder}-tests PROPERTIES
    AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_link_libraries(${folder}-tests PRIVATE frontlab_test_support ${ARG_LIBRARIES})
  # Tests spend their time in the libraries, and optimising their own code would take longer than running it.
  target_compile_options(${folder}-tests PRIVATE $<$<CONFIG:Release>:-O1>)
  foreach(suite ${suites})
    string(REGEX REPLACE ".*/(.*)_test\\.cpp" "\\1" name ${suite})
    add_test(NAME ${folder}.${name} COMMAND ${folder}-tests ${name})
    set_tests_properties(${folder}.${name} PROPERTIES TIMEOUT ${timeout})
  endforeach()
endfunction()

add_library(frontlab_paper_method STATIC support/paper_method.cpp)
target_link_libraries(frontlab_paper_method PRIVATE Boost::headers)
add_library(frontlab_test_physics STATIC support/physics.cpp)
target_link_libraries(frontlab_test_physics PUBLIC frontlab_core frontlab_test_support)

frontlab_tests(core
  SOURCES support/main.cpp
  LIBRARIES frontlab_test_physics Boost::headers hwy::hwy Eigen3::Eigen)
frontlab_tests(validation
  SOURCES support/main.cpp
  LIBRARIES frontlab_test_physics frontlab_paper_method)

# The rest drive the programs from a POSIX shell. scripts/elsewhere runs them on the programs for Windows.
if(WIN32)
  return()
endif()

frontlab_tests(cli
  SOURCES cli/program.cpp support/main.cpp
  LIBRARIES frontlab_test_physics)
target_compile_definitions(cli-tests PRIVATE FRONTLAB_CMAKE="${CMAKE_COMMAND}")
add_dependencies(cli-tests frontlab-cli)
if(TARGET frontlab-mpi)
  add_dependencies(cli-tests frontlab-mpi)
endif()

if(TARGET frontlab_python)
  add_test(NAME python COMMAND ${Python_EXECUTABLE} -B -m pytest WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(python PROPERTIES TIMEOUT ${timeout} ENVIRONMENT_MODIFICATION
    "PYTHONPATH=set:${PROJECT_BINARY_DIR}/python;PATH=path_list_prepend:${PROJECT_BINARY_DIR}/bin")
endif()

file(GLOB benchmarks CONFIGURE_DEPENDS bench/*.cpp)
list(FILTER benchmarks EXCLUDE REGEX "/window_[^/]*$")
add_executable(core-bench ${benchmarks})
set_target_properties(core-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
target_link_libraries(core-bench PRIVATE frontlab_test_physics frontlab_paper_method Eigen3::Eigen)
add_dependencies(core-bench frontlab-cli)

if(TARGET frontlab_ui)
  add_subdirectory(ui)
endif()
