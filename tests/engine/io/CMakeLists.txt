pkg_check_modules(png REQUIRED IMPORTED_TARGET libpng)

weft_test(engine_io . PkgConfig::png PkgConfig::stb)
