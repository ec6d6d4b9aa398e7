// The five analyses of "Type-Safe Optimisation of Plugin Architectures", section 2.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace proxyc::devirt {

enum class Precision : std::uint8_t {
  Local,    ///< Whatever comes from outside a method is of an unknown class.
  Cha,      ///< A value may be of any concrete subclass of its type.
  Rta,      ///< Of any that is instantiated.
  Tsmi,     ///< 0-CFA, but methods that override each other share their parameters and results.
  ZeroCfa,  ///< One flow set for each value, parameter, result and field.
};

inline constexpr std::array<std::string_view, 5> kPrecisionNames{"local", "cha", "rta", "tsmi",
                                                                 "0cfa"};

inline std::string_view name_of(Precision precision) {
  return kPrecisionNames[static_cast<std::size_t>(precision)];
}

}  // namespace proxyc::devirt
