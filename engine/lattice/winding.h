#pragma once

#include "model/model.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <vector>

namespace clusterflip {

/// How the loops of one cluster go round the torus.
struct Winding {
    std::array<bool, kMaxDimension> along{};
    /// Whether the loops take two independent directions, which those of a spiral do not.
    bool crosses = false;

    [[nodiscard]] bool wraps() const { return std::ranges::any_of(along, std::identity()); }
    bool operator==(const Winding&) const = default;
};

/// Joins the pieces into which cutting the torus open has parted the clusters, and counts the turns
/// round the torus that this takes. Two ways to one piece with different counts make a winding.
class SeamGraph {
public:
    void reset(std::size_t mostLinks);
    /// Adds a bond from the piece `first`, at the start of the axis, to `last`, at its end.
    void link(std::uint32_t first, std::uint32_t last, std::size_t axis);

    /// Calls `take(piece, lowest, winding)` for each piece, with the lowest piece and the winding
    /// of its cluster.
    template <typename Take>
    void forEachPiece(Take take) {
        for (std::uint32_t index = 0; index < nodes_.size(); ++index) {
            Turns ignored{};
            const Node& root = nodes_[rootOf(index, ignored)];
            take(nodes_[index].piece, root.piece, root.winding);
        }
    }

private:
    using Turns = std::array<std::int32_t, kMaxDimension>;
    struct Node {
        std::uint32_t piece = 0;
        std::uint32_t parent = 0;
        Turns fromParent{};
        Turns firstLoop{};
        Winding winding;

        void addLoop(const Turns& loop);
    };

    std::uint32_t nodeOf(std::uint32_t piece);
    /// Returns the node's root, and adds the turns from that root to the node to `turns`.
    std::uint32_t rootOf(std::uint32_t node, Turns& turns);

    std::vector<Node> nodes_;
    /// An open hash table of 1 + each node's index. A std::unordered_map would allocate for each.
    std::vector<std::uint32_t> slots_;
};

} // namespace clusterflip
