# Not a test: it reports times, and passes no verdict on them.
add_executable(window_bench window_bench.cpp)
target_link_libraries(window_bench PRIVATE test_support clusterflip_gui Qt6::Test)
add_dependencies(window_bench clusterflip-cli)
