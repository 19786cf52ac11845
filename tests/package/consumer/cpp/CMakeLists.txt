cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(PERMSPHERE_SOURCE)
  add_subdirectory(${PERMSPHERE_SOURCE} permsphere)
else()
  find_package(permsphere REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE permsphere::permsphere)
