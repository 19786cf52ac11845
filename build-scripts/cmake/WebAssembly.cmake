# The WebAssembly, and a script that starts it synchronously, in Node and in browsers, and calls no eval.
# build-scripts/wasm.js makes one ES module of the two.
include(${CMAKE_CURRENT_LIST_DIR}/EmscriptenVersion.cmake)

target_compile_options(permsphere PUBLIC -msimd128 -mnontrapping-fptoint -msign-ext -fwasm-exceptions
  -ffile-prefix-map=${PROJECT_SOURCE_DIR}=.)
# Newer versions of Emscripten have a 64 KB stack, and Eigen would put up to 128 KB on it.
target_compile_definitions(permsphere PUBLIC EIGEN_STACK_ALLOCATION_LIMIT=4096 EIGEN_NO_IO)

file(GLOB bindings CONFIGURE_DEPENDS src/bindings/*.cpp)
add_executable(core ${bindings})
target_link_libraries(core PRIVATE permsphere)
# The hot loops are built at -O3, and are unrolled by hand. Code that only sets work up is built for size.
target_compile_options(permsphere PRIVATE -fno-unroll-loops)
file(GLOB cold src/core/simulation/*.cpp src/core/recording/*.cpp src/core/permutations/*.cpp src/core/vmf/constants.cpp
  src/core/data/*.cpp src/core/smoothing/*.cpp src/core/fitting/*.cpp src/core/naming/*.cpp
  src/core/linking/*.cpp src/core/appearance/appearance.cpp src/core/appearance/moves.cpp
  src/core/mending/*.cpp src/core/review/proofreader.cpp
  src/core/tracking/names.cpp src/core/tracking/identity_tracker.cpp)
list(FILTER cold EXCLUDE REGEX "/(motion|paths|kinematics|chain_sampler|appearance_evidence|links).cpp$")
# Clang would refuse a header that was precompiled at another level of optimisation, though Eigen is the same at any.
set_source_files_properties(${cold} PROPERTIES COMPILE_OPTIONS "-Os;-Wp,-fno-validate-pch")
target_compile_options(core PRIVATE -Os)
target_precompile_headers(core PRIVATE <Eigen/Core> <emscripten/bind.h>)
target_link_options(core PRIVATE
  -O3 --bind -msimd128 -fwasm-exceptions --no-entry
  # No MODULARIZE: from Emscripten 4.0.12 its factory returns a promise, and importing the package is all its set-up.
  -sWASM_ASYNC_COMPILATION=0
  # With node in this list an ES module fails on __dirname; the web code runs in Node as it is.
  -sENVIRONMENT=web,worker
  -sALLOW_MEMORY_GROWTH -sABORTING_MALLOC=0 -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0
  -sEXPORTED_FUNCTIONS=_malloc,_free -sINCOMING_MODULE_JS_API=wasmBinary)
if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 4.0.7)
  # Earlier versions export these unasked.
  target_link_options(core PRIVATE -sEXPORTED_RUNTIME_METHODS=HEAP32,HEAPF64)
endif()
