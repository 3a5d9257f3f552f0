# Compiles the sources of each folder as one unit. Most of a small file's time goes to the standard
# headers, so this makes a first build and clang-tidy several times faster. It is only a shortcut:
# the preset `alone` compiles each source by itself. If two files of a folder clash over a private
# name, rename one, or give it SKIP_UNITY_BUILD_INCLUSION. A source with its own options stays apart.
function(compile_by_folder target)
  if(NOT UMVC_COMPILE_BY_FOLDER)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(GET source PARENT_PATH folder)
    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${folder})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()
