# The programs that this build has, what is installed beside them, and the Debian package.
add_custom_target(programs)
foreach(program frontlab frontlab-cli frontlab-mpi)
  if(TARGET ${program})
    add_dependencies(programs ${program})
    install(FILES resources/man/${program}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  endif()
endforeach()
set(manual ${CMAKE_INSTALL_DATAROOTDIR}/doc/frontlab)
install(FILES README.md DESTINATION ${manual})
install(FILES LICENSE DESTINATION ${manual} RENAME copyright)
install(DIRECTORY docs DESTINATION ${manual})
# A package that is built from these sources carries their licences.
if(RANDOM123_SOURCE)
  configure_file(${RANDOM123_SOURCE}/LICENSE licences/Random123.txt COPYONLY)
endif()
if(QCUSTOMPLOT_SOURCE)
  configure_file(${QCUSTOMPLOT_SOURCE}/GPL.txt licences/QCustomPlot.txt COPYONLY)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME frontlab)
set(CPACK_PACKAGE_CONTACT "Frontlab maintainers")
set(CPACK_PACKAGE_DESCRIPTION
  "Frontlab simulates the spin front between two gases of particles with spin,
draws it live beside the exact theory of Kormos, Moca and Zarand
(arXiv:1712.09466), and exports figures and data.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libopenblas0-openmp)

if(TARGET frontlab)
  install(FILES resources/frontlab.desktop DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/applications)
  install(FILES resources/frontlab.svg DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/icons/hicolor/scalable/apps)
  # These are loaded at run time, where dpkg-shlibdeps cannot see them.
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-wayland, fonts-inter, fonts-stix")
  # Newer Debian has the plugin that draws the icons in a package of its own.
  execute_process(COMMAND dpkg-query -W -f "\${db:Status-Status}" qt6-svg-plugins
                  OUTPUT_VARIABLE svg_plugins ERROR_QUIET)
  if(svg_plugins STREQUAL "installed")
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", qt6-svg-plugins")
  endif()
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS ffmpeg)
endif()
if(TARGET frontlab-mpi)
  string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", openmpi-bin")
endif()
include(CPack)
