# Warnings for all of our own code.
add_library(turnmill_warnings INTERFACE)
target_compile_options(turnmill_warnings INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
  -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>
  $<$<BOOL:${TURNMILL_WERROR}>:-Werror>)

# turnmill_expose(<target> <scope> <path>)
#
# Lets <target> include <path> of the source tree, and nothing beside it. The root of the tree is
# on no include path, so an #include across a forbidden dependency fails to compile.
function(turnmill_expose target scope path)
  set(root ${PROJECT_BINARY_DIR}/include/${target})
  cmake_path(GET path PARENT_PATH parent)
  file(MAKE_DIRECTORY ${root}/${parent})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${path} ${root}/${path} SYMBOLIC)
  target_include_directories(${target} ${scope} $<BUILD_INTERFACE:${root}>)
endfunction()

# turnmill_precompile(<target> [<header>...]): parsing these takes most of a short file's time.
function(turnmill_precompile target)
  target_precompile_headers(${target} PRIVATE
    <algorithm> <array> <cmath> <filesystem> <functional> <map> <memory> <numbers> <optional> <set>
    <sstream> <string> <vector> <fmt/core.h> ${ARGN})
endfunction()

# turnmill_add_sources(<target> <file>...)
#
# Compiles the files of a folder together, some at a time, so that their headers are parsed once.
# Private names must therefore differ between the files of one folder.
function(turnmill_add_sources target)
  if(NOT TURNMILL_JOINED)
    target_sources(${target} PRIVATE ${ARGN})
    return()
  endif()
  set(most_in_unit 12)
  set(units ${CMAKE_CURRENT_BINARY_DIR}/joined)
  list(TRANSFORM ARGN REPLACE "/[^/]*$" "" OUTPUT_VARIABLE folders)
  list(REMOVE_DUPLICATES folders)
  foreach(folder IN LISTS folders)
    set(files)
    foreach(file IN LISTS ARGN)
      cmake_path(GET file PARENT_PATH parent)
      if(parent STREQUAL folder)
        file(RELATIVE_PATH path ${units} ${file})
        list(APPEND files "#include \"${path}\"")
      endif()
    endforeach()
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${folder})
    string(REPLACE / - name ${name})
    list(LENGTH files count)
    math(EXPR unit_count "(${count} + ${most_in_unit} - 1) / ${most_in_unit}")
    foreach(unit RANGE 1 ${unit_count})
      math(EXPR first "(${unit} - 1) * ${count} / ${unit_count}")
      math(EXPR length "${unit} * ${count} / ${unit_count} - ${first}")
      list(SUBLIST files ${first} ${length} members)
      list(JOIN members "\n" text)
      file(CONFIGURE OUTPUT ${units}/${name}-${unit}.cpp CONTENT "${text}\n" @ONLY)
      target_sources(${target} PRIVATE ${units}/${name}-${unit}.cpp)
    endforeach()
  endforeach()
endfunction()

# turnmill_module(<name> [USES <name>...] [WITHOUT <subfolder>...])
#
# Makes the library turnmill_<name> of every source file in and below the calling folder.
function(turnmill_module name)
  cmake_parse_arguments(ARG "" "" "USES;WITHOUT" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  foreach(subfolder IN LISTS ARG_WITHOUT)
    list(FILTER sources EXCLUDE REGEX "/${name}/${subfolder}/")
  endforeach()
  add_library(turnmill_${name} STATIC)
  turnmill_add_sources(turnmill_${name} ${sources})
  set_target_properties(turnmill_${name} PROPERTIES LINKER_LANGUAGE CXX)
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  turnmill_expose(turnmill_${name} PUBLIC ${folder})
  turnmill_precompile(turnmill_${name})
  list(TRANSFORM ARG_USES PREPEND turnmill_)
  target_link_libraries(turnmill_${name} PUBLIC ${ARG_USES}
                        PRIVATE $<BUILD_INTERFACE:turnmill_warnings> fmt::fmt)
endfunction()
