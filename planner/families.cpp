#include "planner/families.hpp"

#include <algorithm>

#include "planner/operations/burnishing/family.hpp"
#include "planner/operations/centring/family.hpp"
#include "planner/operations/drilling/family.hpp"
#include "planner/operations/eccentric/family.hpp"
#include "planner/operations/grooving/family.hpp"
#include "planner/operations/milling/family.hpp"
#include "planner/operations/profile/family.hpp"
#include "planner/operations/threading/family.hpp"

namespace turnmill::planner {

Families all_families() {
  Families all;
  all.push_back(centring_family());
  all.push_back(roughing_family(Side::outside));
  all.push_back(drilling_family());
  all.push_back(roughing_family(Side::inside));
  all.push_back(finishing_family());
  all.push_back(grooving_family());
  all.push_back(threading_family());
  // Before any keyway or cross hole, whose edge would chip the diamond.
  all.push_back(burnishing_family());
  all.push_back(eccentric_family());
  all.push_back(milling_family());
  all.push_back(parting_family());
  return all;
}

bool serves(const Family& family, const ListedOperation& entry, const Feature* feature) {
  return std::ranges::count(family.kinds(), entry.kind) > 0 && family.takes(entry, feature);
}

}  // namespace turnmill::planner
