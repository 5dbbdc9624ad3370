add_subdirectory(stock)
add_subdirectory(operations)
turnmill_module(planner USES operations WITHOUT stock operations)
