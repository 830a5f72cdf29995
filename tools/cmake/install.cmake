# The rules for `cmake --install` and for CPack's packages.
include(CMakePackageConfigHelpers)
set(pieces "${PROJECT_SOURCE_DIR}/tools/install")
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/cosmac")

install(TARGETS libcosmac EXPORT cosmac)
install(DIRECTORY include/cosmac TYPE INCLUDE)
install(EXPORT cosmac NAMESPACE cosmac:: FILE cosmacConfig.cmake DESTINATION "${package_folder}")
write_basic_package_version_file(cosmacConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${PROJECT_BINARY_DIR}/cosmacConfigVersion.cmake" DESTINATION "${package_folder}")

# cosmac.pc finds the prefix from its own path, so that the tarball works wherever it is unpacked.
file(RELATIVE_PATH pc_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
     "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file("${pieces}/cosmac.pc.in" cosmac.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/cosmac.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
install(FILES LICENSE README.md TYPE DOC)

if(NOT COSMAC_LIBRARY_ONLY)
  # cosmac prints its own man page, so the page exists only where the build can run cosmac.
  if(NOT WIN32 AND (NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR))
    add_custom_command(OUTPUT cosmac.1 COMMAND cosmac --man-page > cosmac.1 DEPENDS cosmac)
    add_custom_target(man_page ALL DEPENDS cosmac.1)
    install(FILES "${PROJECT_BINARY_DIR}/cosmac.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  endif()

  install(TARGETS cosmac)
  install(DIRECTORY docs TYPE DOC)
endif()

if(WIN32 AND NOT COSMAC_LIBRARY_ONLY)
  include("${CMAKE_CURRENT_LIST_DIR}/install_windows.cmake")
elseif(NOT COSMAC_LIBRARY_ONLY)
  set(data "${CMAKE_INSTALL_DATADIR}")
  install(TARGETS cosmac-window DESTINATION "${CMAKE_INSTALL_LIBEXECDIR}/cosmac")
  install(FILES "${pieces}/cosmac.bash" DESTINATION "${data}/bash-completion/completions"
          RENAME cosmac)
  install(FILES "${pieces}/cosmac.desktop" DESTINATION "${data}/applications")
  install(FILES "${pieces}/cosmac.svg" DESTINATION "${data}/icons/hicolor/scalable/apps")
  install(FILES "${pieces}/cosmac.xml" DESTINATION "${data}/mime/packages")
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core")
endif()

set(CPACK_GENERATOR TGZ)
find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
if(WIN32)
  set(CPACK_GENERATOR ZIP)
elseif(DPKG_SHLIBDEPS)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_CONTACT "The cosmac authors")
set(CPACK_PACKAGE_DESCRIPTION "An emulated CDP1802 executes the historical CHIP-8 interpreters.
Comes with a debugger that runs backwards, a checker for real hardware,
an assembler, cassette tools, and a C library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION games)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/debian_policy.cmake")
include(CPack)
