# Makes viewpipe.exe self-contained, and gives it its manifest, icon and version.
set(manifest ${CMAKE_CURRENT_LIST_DIR}/viewpipe.manifest)
# The stack is as large as Linux's, since the limits on nested input are the same on both.
if(MSVC)
  target_link_options(viewpipe PRIVATE /STACK:8388608)
  target_sources(viewpipe PRIVATE ${manifest})
  return()
endif()
target_link_options(viewpipe PRIVATE -static -municode -Wl,--gc-sections -Wl,--stack,8388608)

enable_language(RC)
find_program(VIEWPIPE_RSVG rsvg-convert REQUIRED)
find_program(VIEWPIPE_ICOTOOL icotool REQUIRED)

set(drawing ${PROJECT_SOURCE_DIR}/packaging/viewpipe.svg)
set(icon ${CMAKE_CURRENT_BINARY_DIR}/viewpipe.ico)
set(render_sizes "")
foreach(size 16 24 32 48 64 256)
  list(APPEND render_sizes COMMAND ${VIEWPIPE_RSVG} --width ${size} --output icon-${size}.png ${drawing})
endforeach()
add_custom_command(
  OUTPUT ${icon} ${render_sizes}
  COMMAND ${VIEWPIPE_ICOTOOL} --create --output ${icon} icon-16.png icon-24.png icon-32.png icon-48.png icon-64.png
          --raw icon-256.png
  DEPENDS ${drawing}
  VERBATIM)

set(resources ${CMAKE_CURRENT_BINARY_DIR}/viewpipe.rc)
configure_file(${CMAKE_CURRENT_LIST_DIR}/viewpipe.rc.in ${resources} @ONLY)
set_source_files_properties(${resources} PROPERTIES OBJECT_DEPENDS "${icon};${manifest}")
target_sources(viewpipe PRIVATE ${resources})
