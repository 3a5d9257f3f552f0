# The extension umvc._core. `pip install` builds it, through pyproject.toml.
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB native_sources CONFIGURE_DEPENDS native/*.cpp)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS NOMINSIZE ${native_sources})
# Our warnings are for our code.
target_compile_options(nanobind-static PRIVATE -w)
target_include_directories(_core PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(_core PRIVATE UMVC_VERSION="${PROJECT_VERSION}")
target_link_libraries(_core PRIVATE umvc fmt::fmt)
compile_by_folder(_core)

install(TARGETS _core LIBRARY DESTINATION umvc)
install(TARGETS umvc_cli RUNTIME DESTINATION umvc_command)
# So that both find the libraries of a conda environment.
set_target_properties(_core umvc_cli PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
