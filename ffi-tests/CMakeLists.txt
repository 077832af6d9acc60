# The first example in each language, against each library of an installed Anyplex.
cmake_minimum_required(VERSION 3.16)
project(clients C CXX Fortran)

find_package(anyplex 999 QUIET)
if(anyplex_FOUND)
  message(FATAL_ERROR "Anyplex passed for a later version")
endif()
find_package(anyplex 0.1 REQUIRED)
# A second search must do no harm.
find_package(Anyplex REQUIRED)

function(add_client suffix linkage library)
  add_executable(first_${suffix}_${linkage} ../examples/first.${suffix})
  target_link_libraries(first_${suffix}_${linkage} PRIVATE anyplex::${library})
endfunction()

add_client(c shared anyplex)
add_client(c static static)
add_client(cpp shared anyplex)
add_client(cpp static static)
add_client(f90 shared fortran)
add_client(f90 static fortran_static)
