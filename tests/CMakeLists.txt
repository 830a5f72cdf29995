if(COSMAC_FUZZ)
  # Each replays the inputs that once found a fault, and then a short seeded run.
  file(GLOB targets CONFIGURE_DEPENDS fuzz/*.c)
  foreach(source ${targets})
    get_filename_component(name ${source} NAME_WE)
    add_executable(fuzz_${name} ${source})
    target_link_libraries(fuzz_${name} PRIVATE $<IF:$<STREQUAL:${name},settings>,desktop,core>)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    add_test(NAME fuzz/${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/run
             $<TARGET_FILE:fuzz_${name}> -seed=1 -runs=1000)
  endforeach()
  return()
endif()

add_library(support STATIC support.c)
target_include_directories(support PUBLIC .)
target_compile_definitions(support PUBLIC TEST_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(support PUBLIC core PkgConfig::CMOCKA)

file(GLOB units CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.c)
foreach(source ${units})
  get_filename_component(target ${source} NAME_WE)
  get_filename_component(layer ${source} DIRECTORY)
  add_executable(${target} ${source})
  target_link_libraries(${target} PRIVATE support $<TARGET_NAME_IF_EXISTS:${layer}>)
  add_test(NAME ${layer}/${target} COMMAND ${target})
endforeach()

file(GLOB dumps CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} dumps/*/args)
foreach(arguments ${dumps})
  get_filename_component(case ${arguments} DIRECTORY)
  add_test(NAME ${case} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/dumps/run $<TARGET_FILE:cosmac>
           ${CMAKE_CURRENT_SOURCE_DIR}/${case})
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} cli/*.sh window/*.sh)
if(COSMAC_SANITIZE) # an outside program could not link that library
  list(REMOVE_ITEM scripts cli/install.sh cli/package.sh cli/released.sh)
endif()
foreach(script ${scripts})
  add_test(NAME ${script} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${script} $<TARGET_FILE:cosmac>)
  set_tests_properties(${script} PROPERTIES TIMEOUT 600)
endforeach()
