include(${CMAKE_CURRENT_LIST_DIR}/Dependencies.cmake)
umvc_stop_if_missing()
include(${CMAKE_CURRENT_LIST_DIR}/umvcTargets.cmake)
