// The C++ side of protocol.md.
#pragma once

#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using Array = std::vector<std::int64_t>;

inline std::vector<Array> read_arrays(const char *path) {
    std::ifstream file(path, std::ios::binary);
    std::vector<Array> arrays;
    std::int64_t length;
    while (file.read(reinterpret_cast<char *>(&length), sizeof length)) {
        arrays.emplace_back(length);
        file.read(reinterpret_cast<char *>(arrays.back().data()), length * sizeof length);
    }
    return arrays;
}

// Answers requests until the input ends. `reset` runs before each solve and is not timed.
template <class Reset, class Solve>
void serve(const std::string &version, Reset reset, Solve solve) {
    using Clock = std::chrono::steady_clock;
    std::string request;
    while (std::cout << "ready " << version << std::endl, std::getline(std::cin, request)) {
        reset();
        const auto start = Clock::now();
        const std::int64_t answer = solve();
        const std::chrono::duration<double> seconds = Clock::now() - start;
        std::cout << seconds.count() << ' ' << answer << std::endl;
    }
}
