include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS umvc_cli COMPONENT runtime)
install(FILES README.md LICENSE NOTICE TYPE DOC COMPONENT runtime)
# Debian looks for the terms under this name, and its slim images keep no other document.
file(READ LICENSE license)
file(READ NOTICE notice)
file(CONFIGURE OUTPUT copyright CONTENT "@license@\n@notice@" @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS LICENSE NOTICE)
install(FILES ${PROJECT_BINARY_DIR}/copyright TYPE DOC COMPONENT runtime)
install(DIRECTORY docs data licenses TYPE DOC COMPONENT runtime)

# The program prints its own man page and completions, so they cannot drift from --help.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET umvc_cli POST_BUILD VERBATIM
    COMMAND umvc_cli man > umvc.1
    COMMAND gzip -9nf umvc.1
    COMMAND umvc_cli completion bash > umvc.bash
    COMMAND umvc_cli completion zsh > _umvc
    BYPRODUCTS umvc.1.gz umvc.bash _umvc)
  install(FILES ${PROJECT_BINARY_DIR}/umvc.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT runtime)
  install(FILES ${PROJECT_BINARY_DIR}/umvc.bash RENAME umvc COMPONENT runtime
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  set(zsh_folder site-functions)
  if(EXISTS /etc/debian_version)
    set(zsh_folder vendor-completions)
  endif()
  install(FILES ${PROJECT_BINARY_DIR}/_umvc DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/${zsh_folder} COMPONENT runtime)
endif()

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/umvc)
install(TARGETS umvc EXPORT umvcTargets COMPONENT development
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/umvc TYPE INCLUDE COMPONENT development)
install(EXPORT umvcTargets NAMESPACE umvc:: DESTINATION ${config_dir} COMPONENT development)
write_basic_package_version_file(umvcConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/umvcConfig.cmake cmake/Dependencies.cmake ${PROJECT_BINARY_DIR}/umvcConfigVersion.cmake
        DESTINATION ${config_dir} COMPONENT development)
