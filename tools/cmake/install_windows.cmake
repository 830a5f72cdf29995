# Windows does not provide the DLLs or the fonts, so they are installed with the programs.
install(TARGETS cosmac-window)

find_path(COSMAC_FONT_FOLDER DejaVuSansMono.ttf PATHS ${CMAKE_PREFIX_PATH} ${CMAKE_SYSTEM_PREFIX_PATH} /usr
          PATH_SUFFIXES share/fonts/TTF share/fonts/truetype/dejavu NO_CMAKE_FIND_ROOT_PATH)
find_file(COSMAC_FONT_LICENCE NAMES LICENSE copyright PATHS "${COSMAC_FONT_FOLDER}/../../licenses/ttf-dejavu"
          "${COSMAC_FONT_FOLDER}/../../../doc/fonts-dejavu-core" NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
foreach(file DejaVuSans.ttf DejaVuSans-Bold.ttf DejaVuSansMono.ttf)
  install(FILES "${COSMAC_FONT_FOLDER}/${file}" DESTINATION "${CMAKE_INSTALL_DATADIR}/cosmac/fonts")
endforeach()
install(FILES "${COSMAC_FONT_LICENCE}" DESTINATION "${CMAKE_INSTALL_DATADIR}/cosmac/fonts" OPTIONAL)

# A DLL that is in none of these folders is part of Windows.
get_filename_component(compiler_folder "${CMAKE_C_COMPILER}" DIRECTORY)
set(dll_folders ${CMAKE_PREFIX_PATH} ${CMAKE_FIND_ROOT_PATH})
list(TRANSFORM dll_folders APPEND /bin)
list(APPEND dll_folders "${compiler_folder}" ${CMAKE_C_IMPLICIT_LINK_DIRECTORIES})
install(CODE "
  set(waiting \"$<TARGET_FILE:cosmac>\" \"$<TARGET_FILE:cosmac-window>\" \"$<TARGET_FILE:libcosmac>\")
  set(folders \"${dll_folders}\")
  set(objdump \"${CMAKE_OBJDUMP}\")
  set(destination \"\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_BINDIR}\")")
install(CODE [[
  while(waiting)
    list(POP_FRONT waiting program)
    execute_process(COMMAND "${objdump}" -p "${program}" OUTPUT_VARIABLE headers)
    string(REGEX MATCHALL "DLL Name: [^\r\n]+" names "${headers}")
    list(TRANSFORM names REPLACE "DLL Name: " "")
    foreach(name ${names})
      foreach(folder ${folders})
        if(EXISTS "${folder}/${name}" AND NOT copied_${name})
          set(copied_${name} TRUE)
          file(INSTALL "${folder}/${name}" DESTINATION "${destination}")
          list(APPEND waiting "${folder}/${name}")
        endif()
      endforeach()
    endforeach()
  endwhile()]])
