# Sets `fonts` to the files that the window carries, for systems that may have none: STIX for figures, and Inter and
# DejaVu Sans for the rest. They are the system's, or those that come with matplotlib.
list(TRANSFORM CMAKE_PREFIX_PATH APPEND /lib/python3*/site-packages/matplotlib/mpl-data/fonts/ttf OUTPUT_VARIABLE folders)
list(APPEND folders /usr/share/fonts/* /usr/share/fonts/*/*)

# Adds the files of the first family that is there, and says whether one was.
function(add_font_family found)
  set(${found} FALSE PARENT_SCOPE)
  foreach(family ${ARGN})
    string(REPLACE " " ";" names ${family})
    foreach(folder ${folders})
      list(TRANSFORM names PREPEND ${folder}/ OUTPUT_VARIABLE patterns)
      file(GLOB files ${patterns})
      if(files)
        # conda has several names for Python's folder.
        foreach(file ${files})
          file(REAL_PATH ${file} file)
          list(APPEND fonts ${file})
        endforeach()
        list(REMOVE_DUPLICATES fonts)
        set(fonts ${fonts} PARENT_SCOPE)
        set(${found} TRUE PARENT_SCOPE)
        return()
      endif()
    endforeach()
  endforeach()
endfunction()

add_font_family(stix "STIX-*.otf" "STIXGeneral*.[ot]tf")
add_font_family(inter "Inter-Regular.otf Inter-Italic.otf Inter-Medium.otf Inter-SemiBold.otf Inter-Bold.otf")
add_font_family(dejavu "DejaVuSans.ttf DejaVuSans-Bold.ttf DejaVuSansMono.ttf")
if(NOT stix)
  message(WARNING "The STIX fonts were not found, so the window will not carry them.")
endif()
