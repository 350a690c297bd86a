pkg_check_modules(harfbuzz REQUIRED IMPORTED_TARGET GLOBAL harfbuzz>=4)
pkg_check_modules(deflate REQUIRED IMPORTED_TARGET GLOBAL libdeflate)
pkg_check_modules(jpeg REQUIRED IMPORTED_TARGET GLOBAL libjpeg)
pkg_check_modules(spng REQUIRED IMPORTED_TARGET GLOBAL spng)
pkg_check_modules(stb REQUIRED IMPORTED_TARGET GLOBAL stb)

# These loops are left to the compiler to vectorise.
set_property(SOURCE formats/interleave.cpp formats/png_filter.cpp PROPERTY COMPILE_OPTIONS -O3)
weft_layer(io . USES graph LIBRARIES fmt::fmt nlohmann_json::nlohmann_json PkgConfig::harfbuzz PkgConfig::stb
  PkgConfig::deflate PkgConfig::jpeg PkgConfig::spng)

file(GLOB library CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/projects/library/*.json)
weft_embed(weft_io library_files BASE ${PROJECT_SOURCE_DIR}/projects/library FILES ${library})

find_file(WEFT_TEXT_FONT Inter-Bold.otf PATHS /usr/share/fonts/opentype/inter REQUIRED)
cmake_path(GET WEFT_TEXT_FONT PARENT_PATH font_folder)
weft_embed(weft_io font_files BASE ${font_folder} FILES ${WEFT_TEXT_FONT})
