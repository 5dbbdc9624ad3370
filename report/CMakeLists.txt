turnmill_module(report USES geometry shop cutting process simulator)
target_link_libraries(turnmill_report PUBLIC $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_link_libraries(turnmill_report PRIVATE ZLIB::ZLIB)

# The viewer is bundled with three.js and compiled in, so that a report needs no other file.
find_program(ESBUILD esbuild REQUIRED)
find_path(JAVASCRIPT three/build/three.module.js PATHS /usr/share/javascript REQUIRED)
set(viewer ${PROJECT_SOURCE_DIR}/viewer)
file(GLOB viewer_files CONFIGURE_DEPENDS ${viewer}/*)
add_custom_command(OUTPUT viewer.cpp
  COMMAND ${CMAKE_COMMAND} -E env NODE_PATH=${JAVASCRIPT}
          ${ESBUILD} ${viewer}/main.ts --bundle --minify --log-level=error --outfile=viewer.js
          "--banner:js=/* Holds three.js: copyright the three.js authors, MIT licence. */"
  COMMAND ${CMAKE_COMMAND} -DSCRIPT=viewer.js -DSTYLE=${viewer}/page.css -DOUTPUT=viewer.cpp
          -P ${viewer}/embed.cmake
  DEPENDS ${viewer_files}
  COMMENT "Bundling viewer/" VERBATIM)
target_sources(turnmill_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/viewer.cpp)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/viewer.cpp PROPERTIES
  COMPILE_OPTIONS "-Wno-overlength-strings;-Wno-trigraphs")
