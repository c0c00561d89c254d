include(CMakePackageConfigHelpers)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/viewpipe)

set_target_properties(viewpipe_core PROPERTIES EXPORT_NAME core)
install(TARGETS viewpipe_core EXPORT viewpipe ARCHIVE COMPONENT library
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/viewpipe)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/core DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/viewpipe COMPONENT library
        FILES_MATCHING PATTERN *.hpp PATTERN tests EXCLUDE PATTERN fuzz EXCLUDE)
install(EXPORT viewpipe NAMESPACE viewpipe:: FILE viewpipe-targets.cmake DESTINATION ${config_folder} COMPONENT library)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT library)

write_basic_package_version_file(viewpipe-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/viewpipe-config.cmake ${PROJECT_BINARY_DIR}/viewpipe-config-version.cmake
        DESTINATION ${config_folder} COMPONENT library)
