add_library(frontlab_test_support STATIC support/suite.cpp)
target_link_libraries(frontlab_test_support PUBLIC Qt6::Test)
target_compile_definitions(frontlab_test_support PUBLIC
  FRONTLAB_SOURCE_DIR="${PROJECT_SOURCE_DIR}" FRONTLAB_BIN_DIR="${PROJECT_BINARY_DIR}/bin")

# One program for a folder, and one CTest entry for each NAME_test.cpp in it.
function(frontlab_tests folder)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${folder}-tests ${ARG_SOURCES})
  set_target_properties(${folder}-tests PROPERTIES
    AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_link_libraries(${folder}-tests PRIVATE frontlab_test_support ${ARG_LIBRARIES})
  foreach(source ${ARG_SOURCES})
    if(source MATCHES "([a-z0-9_]+)_test\\.cpp$")
      add_test(NAME ${folder}.${CMAKE_MATCH_1} COMMAND ${folder}-tests ${CMAKE_MATCH_1})
      set_tests_properties(${folder}.${CMAKE_MATCH_1} PROPERTIES TIMEOUT 600)
    endif()
  endforeach()
endfunction()

if(TARGET frontlab_ui)
  add_subdirectory(ui)
endif()
