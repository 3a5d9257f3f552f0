find_package(Catch2 REQUIRED)
find_package(nlohmann_json REQUIRED)
include(Catch)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp support/*.cpp)
add_executable(umvc_tests ${test_sources})
target_include_directories(umvc_tests PRIVATE . ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(umvc_tests PRIVATE umvc fmt::fmt Catch2::Catch2 nlohmann_json::nlohmann_json)
add_dependencies(umvc_tests umvc_cli)
if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
  target_compile_definitions(umvc_tests PRIVATE UMVC_CATCH2_V3)
endif()
if(NOT UMVC_SANITIZE)
  target_compile_options(umvc_tests PRIVATE -O1)  # compiles twice as fast, and runs as well
endif()
set_source_files_properties(support/shell.cpp PROPERTIES COMPILE_DEFINITIONS
  "UMVC_BINARY_DIR=\"${PROJECT_BINARY_DIR}\";UMVC_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
# This file holds all of Catch2 2, which needs neither speed nor checks.
set_source_files_properties(support/main.cpp PROPERTIES COMPILE_OPTIONS "-O0;-fno-sanitize=address,undefined")
compile_by_folder(umvc_tests)
catch_discover_tests(umvc_tests PROPERTIES SKIP_RETURN_CODE 4)

if(NOT UMVC_SANITIZE)
  add_test(NAME "the recipe for GNU parallel survives a killed worker"
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/cluster/check ${PROJECT_BINARY_DIR})
  # Debian's packages of the writers serve the system's Python, whatever comes first on the path.
  find_program(UMVC_PYTHON python3 HINTS /usr/bin REQUIRED)
  add_test(NAME "files from the real writers read back"
           COMMAND ${UMVC_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/input/round_trips.py $<TARGET_FILE:umvc_cli>)
  add_test(NAME "mail reads as Python reads it, in any container"
           COMMAND ${UMVC_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/input/mail_round_trips.py $<TARGET_FILE:umvc_cli>)
  add_test(NAME "mail reads as GMime reads it"
           COMMAND ${UMVC_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/input/mail_round_trips.py $<TARGET_FILE:umvc_cli> gmime)
  set_tests_properties("mail reads as GMime reads it" PROPERTIES SKIP_RETURN_CODE 77)
  add_test(NAME "phone numbers read as libphonenumber reads them"
           COMMAND ${UMVC_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/input/phone_numbers.py $<TARGET_FILE:umvc_cli>)
  add_test(NAME "a workbook with a sheet for each phone or each month is read whole"
           COMMAND ${UMVC_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/input/logs/workbooks.py $<TARGET_FILE:umvc_cli>)
  add_test(NAME "includes run one way" COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers/check)
  add_test(NAME "a program for the released headers works with an installed copy"
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/released/check-library ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})
  add_test(NAME "the released options, columns and stored tables still work"
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/released/check-program $<TARGET_FILE:umvc_cli>)
endif()
