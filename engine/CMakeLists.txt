find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(highway REQUIRED IMPORTED_TARGET GLOBAL libhwy)
pkg_check_modules(xxhash REQUIRED libxxhash)

weft_layer(pixel pixel LIBRARIES PkgConfig::highway)

weft_layer(filter filter USES pixel)

weft_layer(node node USES pixel)

weft_layer(graph graph USES node LIBRARIES fmt::fmt)

weft_layer(eval eval USES graph LIBRARIES fmt::fmt TBB::tbb)

add_subdirectory(io)

add_subdirectory(pack)
