#pragma once

#include "shop/files.hpp"

namespace turnmill::tests {

/// The shipped machines that suit the tests' small work and high speeds. The large Integrex has the
/// control of the usual one.
inline std::vector<std::string> ten_inch_machines() {
  std::vector<std::string> ids = shop::shipped_machines();
  std::erase(ids, "mazak-integrex-large");
  return ids;
}

}  // namespace turnmill::tests
