# CPack runs this script on the staged files. Debian requires a copyright file and compressed man pages.
if(CPACK_GENERATOR STREQUAL "DEB")
  set(share "${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share")
  file(RENAME "${share}/doc/cosmac/LICENSE" "${share}/doc/cosmac/copyright")
  file(CREATE_LINK copyright "${share}/doc/cosmac/LICENSE" SYMBOLIC) # The README links to LICENSE.
  file(GLOB pages "${share}/man/man1/*.1")
  foreach(page ${pages})
    execute_process(COMMAND gzip -9n "${page}" COMMAND_ERROR_IS_FATAL ANY)
  endforeach()
endif()
