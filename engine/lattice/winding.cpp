#include "lattice/winding.h"

#include <bit>
#include <utility>

namespace clusterflip {

void SeamGraph::Node::addLoop(const Turns& loop) {
    firstLoop = winding.wraps() ? firstLoop : loop;
    for (std::size_t axis = 0; axis < loop.size(); ++axis) {
        winding.along[axis] |= loop[axis] != 0;
        for (std::size_t other = 0; other < axis; ++other) {
            winding.crosses |= loop[axis] * firstLoop[other] != loop[other] * firstLoop[axis];
        }
    }
}

void SeamGraph::reset(std::size_t mostLinks) {
    nodes_.clear();
    slots_.assign(std::bit_ceil(4 * mostLinks), 0);
}

std::uint32_t SeamGraph::nodeOf(std::uint32_t piece) {
    constexpr std::uint64_t kScrambler = 0x9e3779b97f4a7c15;
    for (std::size_t place = piece * kScrambler >> 32;; ++place) {
        std::uint32_t& slot = slots_[place & (slots_.size() - 1)];
        if (slot == 0) {
            nodes_.push_back({piece, static_cast<std::uint32_t>(nodes_.size())});
            slot = static_cast<std::uint32_t>(nodes_.size());
        }
        if (nodes_[slot - 1].piece == piece) {
            return slot - 1;
        }
    }
}

std::uint32_t SeamGraph::rootOf(std::uint32_t node, Turns& turns) {
    while (nodes_[node].parent != node) {
        // Each node on the way moves up to its grandparent, which keeps the ways short.
        Node& own = nodes_[node];
        const Node& parent = nodes_[own.parent];
        for (std::size_t axis = 0; axis < turns.size(); ++axis) {
            turns[axis] += own.fromParent[axis] += parent.fromParent[axis];
        }
        node = own.parent = parent.parent;
    }
    return node;
}

void SeamGraph::link(std::uint32_t first, std::uint32_t last, std::size_t axis) {
    Turns toFirst{};
    Turns toLast{};
    toLast[axis] = 1;
    std::uint32_t kept = rootOf(nodeOf(first), toFirst);
    std::uint32_t joined = rootOf(nodeOf(last), toLast);
    if (nodes_[joined].piece < nodes_[kept].piece) {
        std::swap(kept, joined);
        std::swap(toFirst, toLast);
    }
    Turns between{};
    std::int32_t anyTurn = 0;
    for (std::size_t each = 0; each < between.size(); ++each) {
        anyTurn |= between[each] = toFirst[each] - toLast[each];
    }
    Node& root = nodes_[kept];
    if (kept == joined) {
        return anyTurn == 0 ? void() : root.addLoop(between);
    }
    Node& child = nodes_[joined];
    child.parent = kept;
    child.fromParent = between;
    if (child.winding.wraps()) {
        root.addLoop(child.firstLoop);
        root.winding.crosses |= child.winding.crosses;
        for (std::size_t each = 0; each < between.size(); ++each) {
            root.winding.along[each] |= child.winding.along[each];
        }
    }
}

} // namespace clusterflip
