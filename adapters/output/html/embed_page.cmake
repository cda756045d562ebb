# Writes a source file that defines kPage of page.h.
#
# Usage: cmake -DTHREE=<folder of three.js> -DOUTPUT=<file> -P embed_page.cmake
cmake_minimum_required(VERSION 3.22)
set(folder ${CMAKE_CURRENT_LIST_DIR}/page)

# Sets `result` to the files that follow, one after the other, fit to stand in an HTML element.
function(read_inline result)
  set(all "")
  foreach(file IN LISTS ARGN)
    file(READ ${file} text)
    if(text MATCHES "</script|</style|<!--")
      message(FATAL_ERROR "${file} cannot be inlined: it holds ${CMAKE_MATCH_0}")
    endif()
    string(APPEND all "${text}\n")
  endforeach()
  set(${result} "${all}" PARENT_SCOPE)
endfunction()

read_inline(STYLE ${folder}/style.css)
read_inline(THREE_NOTICE ${folder}/three-notice.txt)
read_inline(THREE_JS ${THREE}/build/three.min.js ${THREE}/examples/js/controls/OrbitControls.js)
set(scripts model.js colours.js batch.js cutter.js view.js details.js main.js)
list(TRANSFORM scripts PREPEND ${folder}/)
read_inline(VIEWER_JS ${scripts})
file(READ ${folder}/page.html page)
string(CONFIGURE "${page}" page @ONLY)
file(WRITE ${OUTPUT} "#include \"adapters/output/html/page.h\"

using namespace std::literals;
const std::string_view cityshell::html::kPage = R\"cityshell(${page})cityshell\"sv;
")
