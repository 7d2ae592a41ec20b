#include "lattice/winding.h"

#include <cstdint>

namespace clusterflip {

std::array<bool, kMaxDimension> windingOf(const Torus& torus, const Bonds& bonds,
                                          std::size_t site) {
    // How often the first path to each site has gone round, a byte an axis. A second path with
    // another count closes a loop that winds.
    using Turns = std::array<std::uint8_t, kMaxDimension>;
    std::vector<Turns> turns(torus.volume());
    BitPlane seen(torus.volume());
    std::vector<std::uint32_t> queue{static_cast<std::uint32_t>(site)};
    seen.set(site);
    std::array<bool, kMaxDimension> winds{};
    const auto reach = [&](std::size_t neighbour, Turns count, std::size_t axis, int change) {
        count[axis] = static_cast<std::uint8_t>(count[axis] + change);
        if (!seen.test(neighbour)) {
            seen.set(neighbour);
            turns[neighbour] = count;
            queue.push_back(static_cast<std::uint32_t>(neighbour));
        }
        for (std::size_t each = 0; each < torus.dim(); ++each) {
            winds[each] |= turns[neighbour][each] != count[each];
        }
    };
    for (std::size_t next = 0; next < queue.size();) {
        const std::size_t from = queue[next++];
        for (std::size_t axis = 0; axis < torus.dim(); ++axis) {
            const std::size_t stride = torus.stride(axis);
            const std::size_t period = torus.stride(axis + 1);
            const bool isFirst = from % period < stride;
            const bool isLast = from % period >= period - stride;
            if (bonds[axis].test(from)) {
                reach(from + (isFirst ? period : 0) - stride, turns[from], axis, isFirst ? -1 : 0);
            }
            if (const std::size_t after = from + stride - (isLast ? period : 0);
                bonds[axis].test(after)) {
                reach(after, turns[from], axis, isLast ? 1 : 0);
            }
        }
    }
    return winds;
}

} // namespace clusterflip
