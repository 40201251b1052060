# Nothing here is hot, and CLI11 is slow to optimise.
add_compile_options($<$<CONFIG:Release>:-O1>)

add_library(frontlab_console STATIC batch.cpp console.cpp flags.cpp)
target_link_libraries(frontlab_console PUBLIC frontlab_core CLI11::CLI11)

add_executable(frontlab-cli cli_main.cpp commands.cpp)
target_link_libraries(frontlab-cli PRIVATE frontlab_console frontlab_program)
install(TARGETS frontlab-cli)

if(FRONTLAB_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
if(TARGET MPI::MPI_CXX)
  add_executable(frontlab-mpi mpi_main.cpp cluster.cpp)
  target_link_libraries(frontlab-mpi PRIVATE frontlab_console frontlab_program MPI::MPI_CXX)
  install(TARGETS frontlab-mpi)
else()
  message(STATUS "Building without frontlab-mpi")
endif()

add_subdirectory(python)
