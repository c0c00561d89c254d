# Links the program to JavaScript and WebAssembly, and puts both into viewpipe.html with the page's own script.
find_program(VIEWPIPE_NODE node REQUIRED)
find_program(VIEWPIPE_ESBUILD esbuild REQUIRED)

target_link_options(viewpipe PRIVATE --bind -sMODULARIZE=1 -sEXPORT_NAME=createViewpipe -sENVIRONMENT=web
                    -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2 -sALLOW_MEMORY_GROWTH=1 -sINITIAL_MEMORY=64MB
                    -sTOTAL_STACK=8MB -sDYNAMIC_EXECUTION=0 -sFORCE_FILESYSTEM=1 -sEXPORTED_RUNTIME_METHODS=FS)

set(scripts ${PROJECT_SOURCE_DIR}/app/platform/web)
file(GLOB script_files CONFIGURE_DEPENDS ${scripts}/*.js)
set(written_parts ${scripts}/page.html ${PROJECT_SOURCE_DIR}/LICENSE ${PROJECT_SOURCE_DIR}/packaging/viewpipe.svg)
set(page_parts ${written_parts} ${PROJECT_BINARY_DIR}/viewpipe.js ${PROJECT_BINARY_DIR}/viewpipe.wasm
               ${CMAKE_CURRENT_BINARY_DIR}/page.js)
add_custom_command(
  OUTPUT ${PROJECT_BINARY_DIR}/viewpipe.html
  COMMAND ${VIEWPIPE_ESBUILD} ${scripts}/start.js --bundle --target=es2020 --log-level=warning --outfile=page.js
  COMMAND ${VIEWPIPE_NODE} ${CMAKE_CURRENT_LIST_DIR}/assemble.mjs ${page_parts} ${PROJECT_BINARY_DIR}/viewpipe.html
  DEPENDS viewpipe ${script_files} ${written_parts} ${CMAKE_CURRENT_LIST_DIR}/assemble.mjs
  VERBATIM)
add_custom_target(viewpipe_page ALL DEPENDS ${PROJECT_BINARY_DIR}/viewpipe.html)
