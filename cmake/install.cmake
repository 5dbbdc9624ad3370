# `cmake --install`, and the .deb of `cpack`. The program holds its configs, so the prefix may move.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS turnmill)
set(share ${CMAKE_INSTALL_DATADIR})
install(DIRECTORY configs/ DESTINATION ${share}/turnmill)
install(DIRECTORY samples DESTINATION ${share}/turnmill FILES_MATCHING PATTERN *.step PATTERN *.yaml)
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES ${PROJECT_BINARY_DIR}/cli/turnmill.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/cli/turnmill.bash
        DESTINATION ${share}/bash-completion/completions RENAME turnmill)

add_library(turnmill_api INTERFACE)
set_target_properties(turnmill_api PROPERTIES EXPORT_NAME turnmill)
target_link_libraries(turnmill_api INTERFACE $<LINK_ONLY:turnmill_cli>)
target_include_directories(turnmill_api INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cli/api>)
set(libraries api cli report engine postprocessors simulator planner operations stock process cutting
              shop geometry occt)
list(TRANSFORM libraries PREPEND turnmill_)
install(TARGETS ${libraries} EXPORT turnmill-targets
        ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/turnmill
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES cli/api/turnmill.hpp TYPE INCLUDE)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/turnmill)
install(EXPORT turnmill-targets NAMESPACE turnmill:: DESTINATION ${package})
write_basic_package_version_file(turnmill-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/turnmill-config.cmake ${PROJECT_BINARY_DIR}/turnmill-config-version.cmake
        DESTINATION ${package})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The turnmill maintainers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "CAM for turn-mill centres, from STEP to checked G-code")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# What a program needs that links the libraries.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libocct-data-exchange-dev, libpolyclipping-dev, libspdlog-dev, libyaml-cpp-dev, zlib1g-dev")
include(CPack)
