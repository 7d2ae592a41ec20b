#include "style/glossary.h"

#include "style/rich_text.h"

#include <QRegularExpression>
#include <QStringList>

#include <algorithm>

namespace clusterflip {
namespace {

struct Term {
    const char* spellings; ///< The term's spellings, separated by |.
    const char* meaning;
};

constexpr Term kTerms[] = {
    {"L", "the number of sites along each side of the lattice."},
    {"syst", "a systematic error: how far an exponent may still drift on larger lattices."},
    {"paper|Salas",
     "J. Salas, “Dynamic critical behavior of cluster algorithms for 2D Ashkin–Teller and Potts "
     "models” (2000), the paper whose simulations Clusterflip repeats."},
    {"burn-in|Burn-in",
     "the first sweeps, which are discarded because the lattice still remembers its start."},
    {"sweep|sweeps|Sweep", "one step of the simulation, which updates the whole lattice once."},
    {"chain|chains",
     "one simulation: a sequence of configurations, each made from the last by a sweep."},
    {"placement|placements", "one random choice of the bonds that have the second coupling, J₂."},
    {"torus", "the lattice with its opposite edges joined."},
    {"self-dual|Self-dual", "on the curve sinh 2J = exp(−2K) of the Ashkin–Teller model, which is "
                            "critical up to the 4-state Potts point P."},
    {"staggered",
     "ordered like a chessboard. A staggered sum counts every other site with a minus sign."},
    {"ω", "the exponent of the correction to a power law, as in A·L^p·(1 + B·L^−ω)."},
    {"d_f", "the fractal dimension: the largest cluster grows as L to this power."},
    {"D", "Σσσ − Σττ, summed over neighbours. At negative K it is the quantity of the "
          "Ashkin–Teller model that changes most slowly."},
    {"q", "the number of states that a spin can take."},
    {"J|J′|Jᵢⱼ", "the coupling of neighbours, divided by the temperature. A larger J is colder."},
    {"K", "the coupling of the product στ between neighbours."},
    {"B", "the external field. In a fit's formula, it is just a number to be found."},
    {"T", "the temperature."},
    {"T_c|J_c|K_c|x_c", "where the transition of the infinite lattice is."},
    {"H", "the energy of the whole lattice."},
    {"ℰ", "the sum that sets a configuration's weight. It is largest where spins agree."},
    {"E", "the mean energy per site."},
    {"δ", "1 if two spins are in the same state, and otherwise 0."},
    {"n₀", "the number of sites in state 0, which a positive field favours."},
    {"σ|σᵢ", "the spin of a site. The Ashkin–Teller model has two: σ and τ."},
    {"τ", "beside σ, the second spin of a site. Elsewhere it is short for the time τ_int."},
    {"στ", "the product of a site's two spins."},
    {"m|M|M²", "the magnetisation: M is that of the whole lattice, and m is that per site."},
    {"C_H|C", "the specific heat, which says how widely the energy scatters."},
    {"χ|χ_c", "the susceptibility, which says how strongly the magnetisation responds to a field."},
    {"ξ", "the correlation length: how far apart two spins can be and still tend to agree."},
    {"Binder", "the Binder ratio is ⟨M⁴⟩/⟨M²⟩², and the Binder cumulant of textbooks is 1 minus a "
               "third of it. The curves of different sizes cross at a critical point."},
    {"t", "the time between two measurements, in sweeps."},
    {"ρ|ρ_EE|ρ_MM|ρ_NN",
     "the autocorrelation: how alike two measurements t sweeps apart are, from 1 down to 0."},
    {"τ_int|τᵢₙₜ", "the autocorrelation time. One independent sample takes about 2 τ_int sweeps."},
    {"τ_exp", "the time in which the tail of ρ falls by a factor e."},
    {"x_T", "the scaling dimension of the energy, 2 − 1/ν."},
    {"τ_slowest", "the decay time of whatever the chain is slowest to forget."},
    {"z|z_int|z_exp|z_slowest",
     "the dynamic exponent: at a critical point, the autocorrelation time grows as L^z."},
    {"p", "in a sweep, the chance to keep a bond. In a fit, the power of L."},
    {"p_E", "the exponent that says how much more slowly τ_int grows with L than τ_exp does. It is "
            "0 if they grow alike."},
    {"ν", "the exponent of the correlation length: near the transition, ξ grows as |T − T_c|^−ν."},
    {"α/ν", "at a critical point, the specific heat grows as L to this power."},
    {"β/ν", "at a critical point, the magnetisation falls as L to minus this power."},
    {"γ/ν", "at a critical point, the susceptibility grows as L to this power."},
    {"χ²|dof",
     "χ² is the sum of the squared distances of the points from a fit, each in units of its error. "
     "For a good fit it is about dof, the number of points minus the number of parameters."},
    {"level",
     "the chance of a χ² at least this large if the formula is right. Under 10%, the fit is poor."},
    {"Ansatz", "the formula that is fitted."},
};

} // namespace

QString glossaryFor(const QString& label) {
    static const QRegularExpression symbol("[αβγ]/ν|[Bb]urn-in|[Ss]elf-dual|[\\p{L}][\\p{L}²₀′_]*");
    QStringList found;
    for (auto matches = symbol.globalMatch(label); matches.hasNext();) {
        found << matches.next().captured();
    }
    QStringList lines;
    for (const Term& term : kTerms) {
        const QStringList spellings = QString(term.spellings).split('|');
        const auto used =
            std::find_first_of(spellings.begin(), spellings.end(), found.cbegin(), found.cend());
        if (used != spellings.end()) {
            lines << "<b>" + richText(*used) + "</b>: " + richText(term.meaning);
        }
    }
    return lines.empty() ? QString() : "<p>" + lines.join("<br>") + "</p>";
}

QString labelIn(const QString& html) {
    static const QRegularExpression tag("<[^>]*>");
    return QString(html)
        .replace("</sub><sub>", "")
        .replace("<sub>", "_")
        .replace("<sup>", "^")
        .remove(tag);
}

} // namespace clusterflip
