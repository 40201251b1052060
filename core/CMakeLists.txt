# The presets are compiled in: the paper's figures first, then the others by name.
file(GLOB figures CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/presets/fig*.toml)
file(GLOB others CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/presets/*.toml)
list(REMOVE_ITEM others ${figures})
foreach(preset ${figures} ${others})
  cmake_path(GET preset STEM name)
  file(READ ${preset} toml)
  string(APPEND FRONTLAB_PRESETS "\nPreset{\"${name}\", R\"toml(${toml})toml\"},")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${preset})
endforeach()
configure_file(${PROJECT_SOURCE_DIR}/cmake/presets.cpp.in presets.cpp @ONLY)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/core/platform/[^/]*$")
if(WIN32)
  set(system platform/windows.cpp)
  set_source_files_properties(${system} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON) # windows.h is full of macros.
else()
  set(system platform/posix.cpp)
endif()
# No sample passes through these, and optimising them further would only slow the build.
set(readers ${sources})
list(FILTER readers INCLUDE REGEX "/core/(scenario|settings|tables)/[^/]*$|/core/io/(scenario_file|toml_text)\\.cpp$")
list(REMOVE_ITEM sources ${readers})
add_library(frontlab_readers OBJECT ${readers})
target_compile_options(frontlab_readers PRIVATE $<$<CONFIG:Release>:-O1>)
add_library(frontlab_core STATIC
  ${sources} ${system} ${CMAKE_CURRENT_BINARY_DIR}/presets.cpp $<TARGET_OBJECTS:frontlab_readers>)

# Highway includes each file of kernels once for each instruction set.
file(GLOB_RECURSE kernels *kernels.cpp)
set_source_files_properties(${kernels} ${CMAKE_CURRENT_BINARY_DIR}/presets.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64|arm64")
  # SVE's vectors have no fixed size, so they cannot be kept in arrays. Its processors have NEON too.
  set_source_files_properties(${kernels} PROPERTIES
    COMPILE_DEFINITIONS "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
endif()
foreach(part frontlab_core frontlab_readers)
  # Without fused multiply-adds, every instruction set puts a line at the same place.
  target_compile_options(${part} PUBLIC -ffp-contract=off)
  target_compile_options(${part} PRIVATE -fno-math-errno)
  # The Python module needs position-independent code, in which GCC would otherwise inline no public function.
  target_compile_options(${part} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    # Otherwise std::popcount is a call into a library. Processors have had the instruction since 2008.
    target_compile_options(${part} PRIVATE -mpopcnt)
  endif()
  target_compile_definitions(${part} PRIVATE FRONTLAB_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${part}
    PUBLIC Threads::Threads Random123::headers
    PRIVATE Boost::headers FastFloat::headers Utfcpp::headers hwy::hwy tomlplusplus::tomlplusplus Eigen3::Eigen
            HDF5::HDF5 LAPACKE::LAPACKE ${CMAKE_DL_LIBS})
endforeach()

# What a program links, and a library must not.
if(WIN32)
  configure_file(${PROJECT_SOURCE_DIR}/resources/windows/frontlab.rc.in frontlab.rc @ONLY)
  add_library(frontlab_program OBJECT ${CMAKE_CURRENT_BINARY_DIR}/frontlab.rc)
else()
  add_library(frontlab_program OBJECT platform/blas_start.cpp)
endif()
