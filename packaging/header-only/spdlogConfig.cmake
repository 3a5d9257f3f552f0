# scripts/wheel has find_package(spdlog) read this file, so that spdlog is compiled in. conda-forge's
# shared library needs a newer libstdc++ than manylinux_2_28 has, and auditwheel would refuse it.
find_package(Threads REQUIRED)
find_path(SPDLOG_INCLUDE_DIR spdlog/spdlog.h REQUIRED)
add_library(spdlog::spdlog INTERFACE IMPORTED)
target_include_directories(spdlog::spdlog INTERFACE ${SPDLOG_INCLUDE_DIR})
target_compile_definitions(spdlog::spdlog INTERFACE SPDLOG_FMT_EXTERNAL)
target_link_libraries(spdlog::spdlog INTERFACE fmt::fmt Threads::Threads)
