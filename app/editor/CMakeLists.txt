add_executable(weft-editor main.cpp)
target_link_libraries(weft-editor PRIVATE weft_ui weft_nodes)
