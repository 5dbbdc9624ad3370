// The stability of a milling cut, with the teeth's force followed through their period.
//
// A solution that grows by μ in each period has x(t − τ) = x(t)/μ, which turns the delay equation
// into an ordinary one. With z = 1/μ and Φ(z) its 2 × 2 transition matrix over a period, the cut
// chatters if det(I − z·Φ(z)) has a zero inside the unit circle. This is what semi-discretisation
// converges to, without its matrix that grows with the cycles in a period.
#pragma once

#include "cutting/chatter/stability.hpp"

namespace turnmill::cutting {

// Both take a valid milling cut, and the `cycles` of its mode between two teeth.

bool chatters_at(const OneModeCut& cut, double cycles, double depth);
/// The least depth that chatters, or `ceiling` if no smaller one does.
double first_unstable_depth(const OneModeCut& cut, double cycles, double ceiling);

}  // namespace turnmill::cutting
