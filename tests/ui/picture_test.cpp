#include "canvas/lattice_view.h"
#include "model/phase_plane.h"
#include "model/presets.h"
#include "picture/colour_key.h"
#include "picture/illustrator.h"
#include "style/palette.h"
#include "support/fixtures.h"

#include <map>
#include <set>

namespace clusterflip::test {
namespace {

std::vector<PicturePtr> film(const Model& model, int L, const PictureStyle& style, int frames) {
    DisplayChain chain(recipeFor(model), L);
    Illustrator illustrator;
    std::vector<PicturePtr> pictures;
    for (int frame = -30; frame < frames; ++frame) {
        chain.sweep();
        if (frame >= 0) {
            pictures.push_back(illustrator.draw(chain.snapshot(style.clusterLayer), style));
        }
    }
    return pictures;
}

/// The largest change from one frame to the next in the mean grey of the whole picture.
double worstFlash(const std::vector<PicturePtr>& pictures) {
    double worst = 0;
    std::optional<double> before;
    for (const PicturePtr& picture : pictures) {
        double grey = 0;
        for (const QRgb texel : picture->texels) {
            grey += qGray(texel) / static_cast<double>(picture->texels.size());
        }
        worst = std::max(worst, std::abs(grey - before.value_or(grey)));
        before = grey;
    }
    return worst;
}

TEST(Picture, SteadyColoursStopTheFlashing) {
    for (const Model& model :
         {Model(Potts{2, 0.9}), Model(Potts{3, 1.05}), Model(AshkinTeller{0.33, 0.33, 0.22})}) {
        EXPECT_LT(worstFlash(film(model, 64, {}, 50)),
                  worstFlash(film(model, 64, {.steady = false}, 50)) / 4);
    }
}

TEST(Picture, ColoursAreOneToOneWithTheLayersValues) {
    const auto expectOneToOne = [](const Model& model, SpinLayer layer, int (*valueOf)(int)) {
        for (const PicturePtr& picture : film(model, 24, {.spinLayer = layer}, 5)) {
            std::set<std::pair<int, QRgb>> pairs;
            std::set<int> values;
            std::set<QRgb> colours;
            for (std::size_t site = 0; const QRgb texel : picture->texels) {
                const int value = valueOf(picture->lattice->states[site++]);
                pairs.emplace(value, texel & RGB_MASK);
                values.insert(value);
                colours.insert(texel & RGB_MASK);
            }
            EXPECT_EQ(pairs.size(), values.size());
            EXPECT_EQ(pairs.size(), colours.size());
        }
    };
    const Model& zf = presetNamed("zf").model;
    expectOneToOne(Potts{256, 1}, SpinLayer::Tau, [](int state) { return state; });
    expectOneToOne(zf, SpinLayer::All, [](int state) { return state; });
    expectOneToOne(zf, SpinLayer::Sigma, [](int state) { return state & 1; });
    expectOneToOne(zf, SpinLayer::Tau, [](int state) { return state >> 1; });
    expectOneToOne(zf, SpinLayer::SigmaTau, [](int state) { return (state ^ (state >> 1)) & 1; });
}

TEST(Picture, TheKeyStaysTrueUnderSteadyColours) {
    const QStringList numbers{"0", "1", "2", "3"};
    const QStringList pairs{"(+, +)", "(−, +)", "(+, −)", "(−, −)"};
    for (const auto& [model, names] :
         {std::pair(Model(Potts{4, 1}), numbers), {presetNamed("zf").model, pairs}}) {
        std::set<QString> firstLabels;
        for (const PicturePtr& picture : film(model, 12, {}, 20)) {
            std::map<QRgb, QString> key;
            for (const ColourKey all = keyOf(*picture); const KeyEntry& entry : all[0]) {
                key[entry.colour & RGB_MASK] = entry.label;
            }
            for (std::size_t site = 0; const QRgb texel : picture->texels) {
                ASSERT_EQ(key.at(texel & RGB_MASK), names[picture->lattice->states[site++]]);
            }
            firstLabels.insert(keyOf(*picture)[0][1].label);
        }
        EXPECT_GT(firstLabels.size(), 1U);
    }
}

TEST(Picture, EachAshkinTellerPhaseLooksItsOwnWay) {
    // How often neighbours have the same tone, and how often the same colour.
    for (const auto& [point, tones, colours] : {std::tuple(PlanePoint{0.02, 0}, 0.5, 0.25),
                                                {{0.6, 0.3}, 1, 1},
                                                {{0.02, 0.8}, 1, 0.5},
                                                {{0.02, -0.8}, 0, 0}}) {
        const std::vector<QRgb> texels = film(point.model(), 64, {}, 1)[0]->texels;
        std::array<double, 2> alike{};
        for (std::size_t site = 0; site < texels.size(); site += 2) {
            alike[0] +=
                std::abs(qGray(texels[site]) - qGray(texels[site + 1])) < 40 ? 1 / 2048.0 : 0;
            alike[1] += ((texels[site] ^ texels[site + 1]) & RGB_MASK) == 0 ? 1 / 2048.0 : 0;
        }
        EXPECT_NEAR(alike[0], tones, 0.08);
        EXPECT_NEAR(alike[1], colours, 0.08);
    }
}

TEST(Picture, EachClusterHasOneColourAndOnlyTheLargestIsBlue) {
    const PicturePtr picture =
        film(presetNamed("ising").model, 48, {.colouring = Colouring::Clusters}, 1)[0];
    std::map<std::uint32_t, QRgb> colours;
    std::size_t blue = 0;
    for (std::size_t site = 0; const QRgb texel : picture->texels) {
        const QRgb opaque = texel | ~RGB_MASK;
        EXPECT_EQ(colours.emplace(picture->lattice->labels[site++], opaque).first->second, opaque);
        blue += opaque == colour::kBlue ? 1 : 0;
    }
    EXPECT_EQ(colours.size(), picture->clusters);
    EXPECT_EQ(blue, picture->largestCluster);
}

TEST(Viewport, ZoomKeepsThePointUnderThePointer) {
    Viewport viewport;
    viewport.zoomAt({0.25, 0.75}, 4, 64);
    EXPECT_EQ(viewport.corner() + QPointF(0.25, 0.75) / viewport.zoom(), QPointF(0.25, 0.75));
    viewport.zoomAt({}, 1e9, 64);
    EXPECT_EQ(viewport.zoom(), 16);
}

TEST(LatticeView, WithoutOpenGlItDrawsInSoftwareAndSaysSo) {
    const LatticeView view(Renderer::OpenGl);
    EXPECT_EQ(view.renderer(), Renderer::Software);
    EXPECT_TRUE(view.rendererNote().startsWith("Software drawing: "));
}

TEST(Picture, AFieldLeavesEachStateItsOwnColour) {
    for (const PicturePtr& picture : film(Potts{.J = 1, .field = -1e-4}, 16, {}, 30)) {
        EXPECT_EQ(picture->stateColours, (std::vector{colour::ofState(0), colour::ofState(1)}));
    }
}

} // namespace
} // namespace clusterflip::test
