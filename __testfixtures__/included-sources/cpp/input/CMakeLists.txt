project(app CXX)
add_executable(app main.cpp area.cpp)
