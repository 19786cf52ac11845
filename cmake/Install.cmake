# What `find_package(permsphere)` finds.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(destination ${CMAKE_INSTALL_LIBDIR}/cmake/permsphere)
install(TARGETS permsphere EXPORT permsphereTargets)
install(DIRECTORY src/core/ DESTINATION include/permsphere FILES_MATCHING PATTERN *.hpp)
install(EXPORT permsphereTargets NAMESPACE permsphere:: DESTINATION ${destination})
write_basic_package_version_file(permsphereConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/permsphereConfig.cmake ${PROJECT_BINARY_DIR}/permsphereConfigVersion.cmake DESTINATION ${destination})
