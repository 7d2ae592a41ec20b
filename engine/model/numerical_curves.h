#pragma once

// The three critical curves of the symmetric Ashkin–Teller model that are not known exactly. They
// are good to about 0.002, and exact at their ends. Each gives one coupling from the other.
namespace clusterflip {

/// For J from 0 to that of P.
double pToIsK(double J);

/// For K from that of P up, infinity included.
double pToIsPrimeJ(double K);

/// For J ≥ 0. Beyond J = 1 it is an extrapolation.
double afisK(double J);

} // namespace clusterflip
