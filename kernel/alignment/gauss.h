#pragma once

#include <array>

namespace cityshell::alignment {

/// The five-point Gauss-Legendre rule on [-1, 1]: abscissae and weights.
inline constexpr std::array<std::array<double, 2>, 5> kGauss{
    {{-0.9061798459386640, 0.2369268850561891},
     {-0.5384693101056831, 0.4786286704993665},
     {0, 0.5688888888888889},
     {0.5384693101056831, 0.4786286704993665},
     {0.9061798459386640, 0.2369268850561891}}};

}  // namespace cityshell::alignment
