find_package(CLI11 REQUIRED)
find_package(spdlog REQUIRED)

turnmill_module(cli USES engine report)
target_link_libraries(turnmill_cli PRIVATE $<BUILD_INTERFACE:CLI11::CLI11> spdlog::spdlog ZLIB::ZLIB)
target_compile_definitions(turnmill_cli PRIVATE TURNMILL_VERSION="${PROJECT_VERSION}")

add_executable(turnmill main.cpp)
target_link_libraries(turnmill PRIVATE turnmill_cli turnmill_warnings)
set_target_properties(turnmill PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_executable(make_manual manual/main.cpp)
target_link_libraries(make_manual PRIVATE turnmill_cli turnmill_warnings fmt::fmt)
target_compile_definitions(make_manual PRIVATE TURNMILL_VERSION="${PROJECT_VERSION}")
add_custom_command(OUTPUT turnmill.1 turnmill.bash COMMAND make_manual DEPENDS make_manual VERBATIM)
add_custom_target(manual ALL DEPENDS turnmill.1 turnmill.bash)
