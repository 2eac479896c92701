# Adapters for the optional native solvers. Each is built only where its library is found.
#   cmake -S native -B native/build && cmake --build native/build
cmake_minimum_required(VERSION 3.18)
project(GeoFemNative C)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_VISIBILITY_PRESET hidden)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
if(NOT MSVC)
  add_compile_options(-Wall -Wextra)
endif()

# The generator expression keeps multi-configuration generators from adding a subfolder.
function(place target folder)
  set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY "$<1:${CMAKE_BINARY_DIR}/${folder}>")
  if(WIN32)
    set_target_properties(${target} PROPERTIES PREFIX "")
  elseif(APPLE)
    set_target_properties(${target} PROPERTIES SUFFIX ".dylib")
  endif()
endfunction()

function(add_adapter name headers)
  add_library(geofem_${name} MODULE ${name}_adapter.c threads.c)
  target_include_directories(geofem_${name} SYSTEM PRIVATE ${headers})
  target_link_libraries(geofem_${name} PRIVATE ${ARGN} ${CMAKE_DL_LIBS})
  place(geofem_${name} lib)
  message(STATUS "The ${name} adapter will be built")
endfunction()

find_path(SUITESPARSE_HEADERS cholmod.h PATH_SUFFIXES suitesparse)
find_library(CHOLMOD_LIBRARY cholmod)
find_library(UMFPACK_LIBRARY umfpack)
if(SUITESPARSE_HEADERS AND CHOLMOD_LIBRARY AND UMFPACK_LIBRARY)
  add_adapter(cholmod ${SUITESPARSE_HEADERS} ${CHOLMOD_LIBRARY} ${UMFPACK_LIBRARY})
else()
  message(STATUS "The cholmod adapter is left out: SuiteSparse was not found (Debian: libsuitesparse-dev)")
endif()

# Only the sequential build will do: the other one needs MPI started.
find_path(MUMPS_HEADERS dmumps_c.h PATH_SUFFIXES mumps MUMPS)
find_library(MUMPS_LIBRARY dmumps_seq)
if(MUMPS_HEADERS AND MUMPS_LIBRARY)
  add_adapter(mumps ${MUMPS_HEADERS} ${MUMPS_LIBRARY})
else()
  message(STATUS "The mumps adapter is left out: sequential MUMPS was not found (Debian: libmumps-seq-dev)")
endif()

# For the tests alone, under a name and in a folder where the program never looks.
add_library(pardiso_stand_in MODULE ../tests/PardisoStandIn/stand_in.c)
target_link_libraries(pardiso_stand_in PRIVATE $<$<BOOL:${UNIX}>:m>)
place(pardiso_stand_in tests)
