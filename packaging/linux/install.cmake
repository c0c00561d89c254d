set(private_libraries ${CMAKE_INSTALL_LIBDIR}/viewpipe)
file(RELATIVE_PATH from_program /${CMAKE_INSTALL_BINDIR} /${private_libraries})
set_target_properties(viewpipe PROPERTIES INSTALL_RPATH $ORIGIN/${from_program})
install(TARGETS viewpipe RUNTIME_DEPENDENCY_SET needed RUNTIME COMPONENT program)
# The packages carry the small libraries, whose names and versions differ from one distribution to the next.
install(RUNTIME_DEPENDENCY_SET needed PRE_INCLUDE_REGEXES "^lib(fmt|glfw|stb|cgif)\\." PRE_EXCLUDE_REGEXES .
        LIBRARY DESTINATION ${private_libraries} COMPONENT bundled EXCLUDE_FROM_ALL)
list(APPEND CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} viewpipe bundled /)

configure_file(${CMAKE_CURRENT_LIST_DIR}/viewpipe.1.in viewpipe.1 @ONLY)
file(ARCHIVE_CREATE OUTPUT ${PROJECT_BINARY_DIR}/viewpipe.1.gz PATHS ${PROJECT_BINARY_DIR}/viewpipe.1 FORMAT raw
     COMPRESSION GZip)
install(FILES ${PROJECT_BINARY_DIR}/viewpipe.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT program)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/viewpipe.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications
        COMPONENT program)
install(FILES ${PROJECT_SOURCE_DIR}/packaging/viewpipe.svg
        DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps COMPONENT program)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE ${VIEWPIPE_LICENCES} DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program)
# Debian wants every licence in a file of this name, the only document that a slim system keeps.
install(FILES ${VIEWPIPE_LICENCES} RENAME copyright DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR}/manual COMPONENT program)

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_FILE_NAME viewpipe-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_MAINTAINER ${CPACK_PACKAGE_VENDOR})
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Shows every space between the world and the pixels, and the matrices that lead
from each to the next, as textbooks and graphics APIs write them.")
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# GLFW loads these while it runs, where dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS libgl1)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libxcursor1, libxrandr2, xclip | xsel")
