weft_test(app_cli .)
add_dependencies(test_app_cli weft)
