find_package(Catch2 2 REQUIRED)

add_library(test_main OBJECT main.cpp)
target_link_libraries(test_main PUBLIC Catch2::Catch2)
target_compile_options(test_main PRIVATE -O0)

# turnmill_run(<test> <program> [<argument>...])
function(turnmill_run name)
  add_test(NAME ${name} COMMAND ${ARGN})
  # The tests must not see the shop of whoever runs them.
  set_tests_properties(${name} PROPERTIES ENVIRONMENT XDG_CONFIG_HOME=${CMAKE_CURRENT_BINARY_DIR})
endfunction()

# turnmill_tests(<folder> <library>...): the program test_<folder>, of every file in tests/<folder>.
function(turnmill_tests name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(test_${name})
  turnmill_add_sources(test_${name} ${sources})
  turnmill_expose(test_${name} PRIVATE tests)
  target_link_libraries(test_${name} PRIVATE test_main turnmill_warnings fmt::fmt ${ARGN})
  target_compile_definitions(test_${name} PRIVATE TURNMILL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_compile_options(test_${name} PRIVATE -O0)
  turnmill_precompile(test_${name} <catch2/catch.hpp>)
  if(NOT name STREQUAL cli)
    turnmill_run(${name} test_${name})
  endif()
endfunction()

turnmill_tests(geometry turnmill_samples)
turnmill_tests(shop turnmill_shop)
turnmill_tests(cutting turnmill_cutting)
turnmill_tests(planner turnmill_planner)
turnmill_tests(postprocessors turnmill_postprocessors)
turnmill_tests(simulator turnmill_simulator)
turnmill_tests(report turnmill_report)
turnmill_tests(cli turnmill_cli turnmill_samples)
target_sources(test_cli PRIVATE geometry/solids.cpp)
# These are the longest, so they run in shares, and start first.
turnmill_run(cli test_cli "~[list]~[overrides]~[turn-milling]~[.]")
turnmill_run(cli-list test_cli "[list]")
turnmill_run(cli-overrides test_cli "[overrides]")
turnmill_run(cli-turn-milling test_cli "[turn-milling]")
set_tests_properties(cli cli-list cli-overrides cli-turn-milling PROPERTIES COST 100)

add_executable(check_gcode tools/check_gcode.cpp simulator/gcode/rs274.cpp)
turnmill_expose(check_gcode PRIVATE tests)
target_link_libraries(check_gcode PRIVATE turnmill_simulator turnmill_warnings fmt::fmt)
target_compile_options(check_gcode PRIVATE -O0)

add_executable(fuzz_gcode tools/fuzz_gcode.cpp)
if(TURNMILL_FUZZ)
  target_link_options(fuzz_gcode PRIVATE -fsanitize=fuzzer)
else()
  target_sources(fuzz_gcode PRIVATE tools/replay_fuzzed.cpp)
  add_test(NAME fuzzed COMMAND fuzz_gcode ${CMAKE_CURRENT_SOURCE_DIR}/simulator/fuzzed)
endif()
target_link_libraries(fuzz_gcode PRIVATE turnmill_simulator turnmill_warnings)

add_library(example OBJECT ../examples/plan_part/main.cpp)
target_link_libraries(example PRIVATE turnmill_api turnmill_warnings)

# These call the built program. Debian's own Python is the one that has their modules.
find_program(SYSTEM_PYTHON python3 HINTS /usr/bin)
foreach(name input output names version_1 pmi warnings report manual install)
  add_test(NAME system-${name} COMMAND ${SYSTEM_PYTHON} -B -m unittest test_${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/system)
  set_tests_properties(system-${name} PROPERTIES ENVIRONMENT
    "TURNMILL_BUILD=${PROJECT_BINARY_DIR};TURNMILL_SANITIZE=${TURNMILL_SANITIZE}")
endforeach()
# Another project could not link sanitized libraries.
set_tests_properties(system-install PROPERTIES DISABLED ${TURNMILL_SANITIZE})

if(TURNMILL_SANITIZE)
  get_property(all_tests DIRECTORY PROPERTY TESTS)
  set_property(TEST ${all_tests} APPEND PROPERTY ENVIRONMENT
    "LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/leaks.supp:print_suppressions=0")
endif()
