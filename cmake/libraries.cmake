# The libraries of core and of the command line.
include(cmake/fetch.cmake)

# Usage: frontlab_headers(TARGET HEADER [SUBFOLDER])
function(frontlab_headers target header)
  string(REGEX REPLACE "::.*" "_INCLUDE_DIR" folder ${target})
  find_path(${folder} ${header} PATH_SUFFIXES ${ARGN} REQUIRED)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${${folder}})
endfunction()

# Other packages ask for the flag, which would come in at the second configuring and rebuild everything.
set(THREADS_PREFER_PTHREAD_FLAG ON)
find_package(Threads REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(CLI11 2 REQUIRED)
# Asked for 3.4, Eigen's own file would turn down version 5.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Frontlab needs Eigen 3.4 or later, and found ${Eigen3_VERSION}.")
endif()
find_package(HDF5 1.10.5 REQUIRED COMPONENTS C)

frontlab_headers(Boost::headers boost/math/constants/constants.hpp)
target_compile_definitions(Boost::headers INTERFACE BOOST_ALL_NO_LIB)
frontlab_headers(FastFloat::headers fast_float/fast_float.h)
frontlab_headers(Utfcpp::headers utf8.h utf8cpp)
# Its compiled library, where there is one, saves time.
find_package(tomlplusplus 3 QUIET)
if(NOT tomlplusplus_FOUND)
  frontlab_headers(tomlplusplus::tomlplusplus toml++/toml.h)
endif()

find_path(Random123_INCLUDE_DIR Random123/philox.h)
if(NOT Random123_INCLUDE_DIR)
  frontlab_fetch(RANDOM123 include/Random123/philox.h
    https://github.com/DEShawResearch/random123/archive/refs/tags/v1.14.0.tar.gz
    effafd8656b18030b2a5b995cd3650c51a7c45052e6e1c21e48b9fa7a59d926e)
  if(RANDOM123_FAILURE)
    message(FATAL_ERROR "${RANDOM123_FAILURE}")
  endif()
  set(Random123_INCLUDE_DIR ${RANDOM123_SOURCE}/include)
endif()
frontlab_headers(Random123::headers Random123/philox.h)

# The C interfaces of BLAS and LAPACK are libraries of their own on some systems, and part of OpenBLAS on others.
frontlab_headers(CBLAS::CBLAS cblas.h openblas cblas)
frontlab_headers(LAPACKE::LAPACKE lapacke.h openblas lapacke)
find_library(CBLAS_LIBRARY NAMES cblas blas openblas REQUIRED)
find_library(LAPACKE_LIBRARY NAMES lapacke openblas REQUIRED)
target_link_libraries(CBLAS::CBLAS INTERFACE ${CBLAS_LIBRARY})
target_link_libraries(LAPACKE::LAPACKE INTERFACE ${LAPACKE_LIBRARY} CBLAS::CBLAS)
