# How every target of Weft is compiled.

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
# -O3 takes longer to compile, and gains nothing on code that is vectorised by hand.
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_library(weft_options INTERFACE)
target_include_directories(weft_options INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_features(weft_options INTERFACE cxx_std_20)
target_compile_options(weft_options INTERFACE
  -ffp-contract=off  # A fused multiply-add rounds differently, and only some processors have one.
  -fno-math-errno
  -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -Wno-psabi
  # Kernels must be fast even inside a project that sets no build type.
  $<$<CONFIG:>:-O2>
  $<$<BOOL:${WEFT_WERROR}>:-Werror>)

# The levels that remain are those of SimdLevel.
set(disabled_levels "HWY_SSSE3|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128")
if(WEFT_SANITIZE AND EXISTS /proc/cpuinfo)
  # Each level is slow to instrument. One lane and this processor's widest vectors find the faults.
  file(READ /proc/cpuinfo processor)
  if(processor MATCHES " avx512vl")
    string(APPEND disabled_levels "|HWY_SSE4|HWY_AVX2")
  elseif(processor MATCHES " avx2")
    string(APPEND disabled_levels "|HWY_SSE4|HWY_AVX3")
  endif()
endif()
target_compile_definitions(weft_options INTERFACE "HWY_DISABLED_TARGETS=(${disabled_levels})")
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  # Every ARM64 has NEON. Without this, Highway asks for its AES instructions too, in a way that GCC
  # does not apply to the constructors that it writes itself.
  target_compile_definitions(weft_options INTERFACE TOOLCHAIN_MISS_SYS_AUXV_H)
endif()

if(WEFT_SANITIZE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O1 -g1 -DNDEBUG -D_GLIBCXX_ASSERTIONS")
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  target_compile_options(weft_options INTERFACE ${sanitizers} -fno-omit-frame-pointer)
  target_link_options(weft_options INTERFACE ${sanitizers})
  target_compile_definitions(weft_options INTERFACE WEFT_SANITIZE)
endif()

# Sets `variable` to a source file called `name` that includes the given ones.
function(weft_join variable name)
  list(TRANSFORM ARGN REPLACE ".+" "#include \"\\0\"\n" OUTPUT_VARIABLE lines)
  list(JOIN lines "" content)
  set(${variable} ${PROJECT_BINARY_DIR}/joined/${name}.cpp PARENT_SCOPE)
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/joined/${name}.cpp CONTENT "${content}")
endfunction()

# Replaces the files of each folder in the list `variable` by one, so that the headers that they
# share are compiled once. Kernels share little, and stay apart unless they are instrumented.
function(weft_join_folders variable)
  set(result)
  set(groups)
  foreach(source IN LISTS ${variable})
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${source})
    file(STRINGS ${source} simd REGEX "^#include .*(/per_target|/kernel|-inl)\\.h")
    get_property(own_options SOURCE ${source} PROPERTY COMPILE_OPTIONS)
    if(own_options OR (simd AND NOT (WEFT_SANITIZE AND name MATCHES "^nodes/")))
      list(APPEND result ${source})
    else()
      cmake_path(GET name PARENT_PATH folder)
      string(MAKE_C_IDENTIFIER ${folder} group)
      list(APPEND groups ${group})
      list(APPEND members_of_${group} ${source})
    endif()
  endforeach()
  list(REMOVE_DUPLICATES groups)
  foreach(group IN LISTS groups)
    weft_join(unit ${group} ${members_of_${group}})
    list(APPEND result ${unit})
  endforeach()
  set(${variable} ${result} PARENT_SCOPE)
endfunction()

# weft_sources(variable folder... [EXCEPT regex]) lists the .cpp files in and below the folders.
function(weft_sources variable)
  cmake_parse_arguments(PARSE_ARGV 1 given "" EXCEPT "")
  list(TRANSFORM given_UNPARSED_ARGUMENTS APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  list(TRANSFORM sources REPLACE "/\\./" "/")
  if(given_EXCEPT)
    list(FILTER sources EXCLUDE REGEX ${given_EXCEPT})
  endif()
  if(WEFT_JOIN_SOURCES)
    weft_join_folders(sources)
  endif()
  # Highway compiles a file once for each SIMD level by including it again, so it needs its name.
  foreach(source IN LISTS sources)
    file(RELATIVE_PATH name ${PROJECT_SOURCE_DIR} ${source})
    set_property(SOURCE ${source} PROPERTY COMPILE_DEFINITIONS WEFT_SIMD_SOURCE="${name}")
  endforeach()
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# weft_layer(NAME folder [USES layer...] [LIBRARIES library...]) makes the library weft_NAME.
function(weft_layer name folder)
  cmake_parse_arguments(PARSE_ARGV 2 layer "" "" "USES;LIBRARIES")
  list(TRANSFORM layer_USES PREPEND weft_)
  weft_sources(sources ${folder})
  if(sources)
    add_library(weft_${name} STATIC ${sources})
    target_link_libraries(weft_${name} PUBLIC weft_options ${layer_USES} PRIVATE ${layer_LIBRARIES})
  else()
    add_library(weft_${name} INTERFACE)
    target_link_libraries(weft_${name} INTERFACE weft_options ${layer_USES} ${layer_LIBRARIES})
  endif()
endfunction()
