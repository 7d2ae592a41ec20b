# A file that ends in _posix.cpp or _windows.cpp is built only for that system.
if(WIN32)
  set(other_system posix)
else()
  set(other_system windows)
endif()

# clusterflip_layer(NAME [USES layer...] [LIBRARIES target...])
#
# Builds the folder NAME, but for a main.cpp, as the static library clusterflip_NAME. Layers share an
# include root, so the compiler would accept an include that points the wrong way: this stops at one
# that names a layer which NAME does not use, directly or through another.
function(clusterflip_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "USES;LIBRARIES")
  set(target clusterflip_${name})
  file(GLOB files CONFIGURE_DEPENDS ${name}/*.h ${name}/*.cpp)
  set(sources ${files})
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$|_${other_system}\\.cpp$")
  add_library(${target} STATIC ${sources})
  target_include_directories(${target} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${target} PUBLIC ${arg_LIBRARIES})

  set(visible ${name})
  foreach(layer IN LISTS arg_USES)
    target_link_libraries(${target} PUBLIC clusterflip_${layer})
    get_target_property(inherited clusterflip_${layer} VISIBLE_LAYERS)
    list(APPEND visible ${inherited})
  endforeach()
  set_target_properties(${target} PROPERTIES VISIBLE_LAYERS "${visible}")

  foreach(file IN LISTS files)
    file(STRINGS ${file} includes REGEX "^#include \"[a-z_]+/")
    foreach(include IN LISTS includes)
      string(REGEX REPLACE "^#include \"([a-z_]+)/.*" "\\1" layer "${include}")
      if(NOT layer IN_LIST visible)
        message(SEND_ERROR "${file}: '${name}' may not use '${layer}': ${include}")
      endif()
    endforeach()
  endforeach()
endfunction()
