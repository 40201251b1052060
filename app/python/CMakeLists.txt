# The target python-package puts the package into python/ of the build folder. It is for the system's Python, or
# that of an active conda environment, unless Python_EXECUTABLE names another.
add_custom_target(python-package)
if(NOT FRONTLAB_PYTHON OR FRONTLAB_SANITIZE OR CMAKE_CROSSCOMPILING)
  return()
endif()

find_program(Python_EXECUTABLE python3 HINTS ENV CONDA_PREFIX /usr PATH_SUFFIXES bin)
find_package(Python 3.9 QUIET COMPONENTS Interpreter Development.Module)
if(Python_FOUND)
  find_package(pybind11 2.10 CONFIG QUIET)
endif()
if(NOT pybind11_FOUND)
  message(STATUS "Building without the Python package: it needs the headers of Python 3.9 and pybind11 2.10, or later")
  return()
endif()

set(package ${PROJECT_BINARY_DIR}/python/frontlab)
file(MAKE_DIRECTORY ${package})
Python_add_library(frontlab_python MODULE WITH_SOABI module.cpp)
target_link_libraries(frontlab_python PRIVATE frontlab_core pybind11::headers)
set_target_properties(frontlab_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)
add_custom_target(frontlab_python_files ALL
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_CURRENT_SOURCE_DIR}/frontlab ${package})
add_dependencies(python-package frontlab_python frontlab_python_files)
