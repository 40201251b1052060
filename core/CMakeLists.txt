find_package(Threads REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(tomlplusplus 3 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(HDF5 1.10.2 REQUIRED COMPONENTS C)
find_package(Iconv REQUIRED)
find_path(RANDOM123_INCLUDE_DIR Random123/philox.h REQUIRED)
find_library(LAPACKE_LIBRARY lapacke REQUIRED)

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

add_library(frontlab_core STATIC
  model/crossing_angles.cpp model/key_list.cpp model/keys.cpp model/momenta.cpp model/scattering.cpp
  model/scenario.cpp model/settings.cpp model/text.cpp
  model/rules/constant.cpp model/rules/o3.cpp model/rules/sine_gordon.cpp
  theory/approximations.cpp theory/bin_average.cpp theory/crossing_number.cpp theory/tails.cpp
  theory/theory.cpp theory/transfer_law.cpp
  gas/arrangement.cpp gas/crossings.cpp gas/histories.cpp gas/kernels.cpp gas/lanes.cpp gas/lines.cpp
  gas/momentum_sampler.cpp gas/spins.cpp gas/trace.cpp gas/uniform_sort.cpp gas/world_lines.cpp
  gas/coherent/coherent_spins.cpp gas/coherent/singular_values.cpp gas/coherent/spin_chain.cpp
  measure/certainty.cpp measure/coherence.cpp measure/diffusion.cpp measure/estimate.cpp
  measure/observer.cpp measure/plan.cpp measure/populations.cpp measure/profile.cpp measure/sums.cpp
  measure/transfer.cpp
  run/ensemble.cpp run/result.cpp run/sample_set.cpp run/sweep.cpp
  io/files.cpp io/hdf5_image.cpp io/input_tables.cpp io/number_table.cpp io/result_file.cpp
  io/scenario_file.cpp io/tables.cpp io/text_file.cpp
  ${CMAKE_CURRENT_BINARY_DIR}/presets.cpp)

# Highway includes this file once for each instruction set.
set_source_files_properties(gas/kernels.cpp ${CMAKE_CURRENT_BINARY_DIR}/presets.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Without fused multiply-adds, every instruction set puts a line at the same place.
target_compile_options(frontlab_core PUBLIC -ffp-contract=off)
target_compile_options(frontlab_core PRIVATE -fno-math-errno)
target_compile_definitions(frontlab_core PRIVATE FRONTLAB_VERSION="${PROJECT_VERSION}")
target_include_directories(frontlab_core SYSTEM PUBLIC ${RANDOM123_INCLUDE_DIR})
target_link_libraries(frontlab_core
  PUBLIC Threads::Threads
  PRIVATE Boost::headers hwy::hwy tomlplusplus::tomlplusplus Eigen3::Eigen HDF5::HDF5 Iconv::Iconv
          ${LAPACKE_LIBRARY} ${CMAKE_DL_LIBS})
