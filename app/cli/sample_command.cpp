#include "cli/commands.h"
#include "cli/notebook_run.h"
#include "lattice/disorder.h"
#include "model/number_text.h"
#include "options/progress_line.h"
#include "options/scan_options.h"
#include "platform/machine.h"
#include "platform/version.h"
#include "storage/hdf5_arrays.h"
#include "study/configurations.h"

#include <fmt/format.h>

namespace clusterflip {
namespace {

struct SampleOptions {
    ScanOptions model;
    OptionText count;
    OptionText every;
    OptionText out;
    bool force = false;
    bool quiet = false;
};

/// These flags of `scan` say how much to measure, and nothing is measured here.
const std::vector<std::string_view> kIdleInSampling{"replicas", "geometry", "sweeps", "taus",
                                                    "time"};

std::int64_t parseAtLeastOne(const std::string& text, const std::string& setting) {
    constexpr std::int64_t kMost = 1'000'000'000;
    const std::int64_t number = parseCount(text, setting);
    if (number < 1 || number > kMost) {
        throw InputError(setting, fmt::format("give a number from 1 to {}, not {}", kMost, number));
    }
    return number;
}

std::vector<Recipe> pointsToSample(const ScanOptions& options) {
    if (!options.varies()) {
        const ParameterTexts& given = options.simulation().given();
        return {withRunFlags({{modelFrom(given)}}, given).recipe};
    }
    const ScanPlan scan = options.plan();
    if (!scan.isLine() && scan.count() > 1) {
        throw InputError("",
                         "these flags describe a plane, but sample takes one point or one line; "
                         "name the model and give only one range, as in --q 2 --T 2:3:11");
    }
    if (scan.refine > 0) {
        throw InputError("refine",
                         "sample adds no points to a line; give the range more points instead");
    }
    if (scan.count() > kMaxScanResults) {
        throw InputError("",
                         fmt::format("sample takes a line of up to {} points", kMaxScanResults));
    }
    std::vector<Recipe> points;
    for (std::size_t index = 0; index < scan.count(); ++index) {
        points.push_back(scan.parameters(index).recipe);
    }
    return points;
}

SamplingPlan samplingPlanOf(const SampleOptions& options) {
    SamplingPlan plan{pointsToSample(options.model)};
    const ParameterTexts& given = options.model.simulation().given();
    const std::vector<int> sizes = given.contains("L")
                                       ? parseIntSet(given.at("L"), "L")
                                       : std::vector{128 >> dimension(plan.points.front().model)};
    if (sizes.size() != 1) {
        throw InputError("L", "a file has configurations of one size; give one, such as --L 32");
    }
    plan.L = sizes.front();
    plan.count = parseIfGiven(options.count, parseAtLeastOne, "count").value_or(plan.count);
    plan.every = parseIfGiven(options.every, parseAtLeastOne, "every");
    for (Recipe& point : plan.points) {
        point = {.model = point.model,
                 .algorithm = point.algorithm,
                 .seed = point.seed,
                 .burnIn = point.burnIn,
                 .start = point.start};
        validateSettings({point, sizes});
    }
    // Each thread works on one chain.
    Recipe one = plan.points.front();
    one.model = withSamples(one.model, 1);
    requireMemory(options.model.simulation().threads() * bytesNeeded(Parameters{one, sizes}));
    for (const std::string_view flag : kIdleInSampling) {
        if (given.contains(flag)) {
            fmt::print(stderr, "warning: --{} does not apply to sample\n", flag);
        }
    }
    return plan;
}

std::vector<Hdf5Arrays::Array> arraysOf(const SamplingPlan& plan) {
    const Model& model = plan.points.front().model;
    const std::uint64_t rows = plan.points.size() * plan.count;
    const auto ofLattices = [&](std::vector<std::uint64_t> shape) {
        shape.insert(shape.end(), dimension(model), plan.L);
        return shape;
    };
    std::vector<Hdf5Arrays::Array> arrays{
        {"spins", ofLattices({rows}), true}, {"energy", {rows}}, {"sweeps_apart", {rows}}};
    for (const auto& coupling : factsOf(model)->couplings()) {
        arrays.push_back({std::string(coupling.name), {rows}});
    }
    if (disorderOf(model)) {
        const std::uint64_t systems = plan.points.size() * plan.placements();
        arrays.push_back({"placement", {rows}});
        arrays.push_back(
            {"has_J2", ofLattices({systems, static_cast<std::uint64_t>(dimension(model))}), true});
    }
    return arrays;
}

void writePlacements(const SamplingPlan& plan, Hdf5Arrays& file) {
    const Torus torus(plan.L, dimension(plan.points.front().model));
    std::vector<std::uint8_t> bytes(torus.volume());
    for (std::uint64_t row = 0; const Recipe& point : plan.points) {
        for (int placement = 0; placement < plan.placements(); ++placement) {
            const Recipe own = recipeOfChain(point, chainNameOf(point, chainNumber(placement, 0)));
            for (const BitPlane& axis : bondsWithSecondCoupling(*disorderOf(own.model), torus)) {
                unpackPlanes({&axis, 1}, 0, bytes);
                file.write("has_J2", row++, bytes);
            }
        }
    }
}

void sample(const SampleOptions& options) {
    if (!options.out) {
        throw InputError("out", "name the file, as in --out spins.h5");
    }
    const SamplingPlan plan = samplingPlanOf(options);
    if (!options.force) {
        refuseToOverwrite(*options.out, "out");
    }
    machine::catchStopSignals();
    const Recipe& first = plan.points.front();
    const bool hasPlacements = disorderOf(first.model).has_value();
    Hdf5Arrays file(*options.out, arraysOf(plan),
                    {{"format", "clusterflip-configurations"},
                     {"program_version", std::string(programVersion())},
                     {"first_point", flagsOf({first}, kIdentityOfAChain)}});
    if (hasPlacements) {
        writePlacements(plan, file);
    }
    const auto draw = std::make_shared<ConfigurationDraw>(plan, [&](const Configuration& each) {
        file.write("spins", each.number, each.states);
        file.write("energy", each.number, each.energy);
        file.write("sweeps_apart", each.number, static_cast<double>(each.sweepsApart));
        for (const auto& [name, value] : factsOf(plan.points[each.point].model)->couplings()) {
            file.write(std::string(name), each.number, value);
        }
        if (hasPlacements) {
            file.write("placement", each.number,
                       static_cast<double>(each.point * plan.placements() + each.placement));
        }
    });
    const std::int64_t total = std::ssize(plan.points) * plan.count;
    {
        ProgressLine line;
        ThreadPool pool(options.model.simulation().threads());
        pool.run({draw});
        while (!pool.waitUntilIdle(std::chrono::milliseconds(100))) {
            if (machine::askedToStop()) {
                draw->stop();
            } else if (!options.quiet) {
                line.show(draw->drawn() == 0
                              ? "Coming to equilibrium"
                              : fmt::format("{:3}%  {} of {} configurations",
                                            100 * draw->drawn() / total, draw->drawn(), total));
            }
        }
    }
    draw->throwIfFailed();
    if (draw->drawn() < total) {
        throw std::runtime_error("stopped early, so " + *options.out + " was not written");
    }
    file.finish();
    printResult(fmt::format("Wrote {} configuration{} of {} at L = {} to {}.\n", total,
                            total == 1 ? "" : "s", factsOf(first.model)->family(), plan.L,
                            *options.out));
}

} // namespace

void addSampleCommand(Command program) {
    const auto options = std::make_shared<SampleOptions>();
    Command command = program.addCommand(
        "sample", "Write independent configurations of the spins, for your own analysis");
    command.addExamples(
        {{"clusterflip-cli sample --T 1.5:3.5:21 --L 32 --count 500 --out spins.h5",
          "Writes 500 configurations of the Ising model at each of 21 temperatures."}});
    Command common = command.group(kCommonOptions);
    common.addOption("--out", "FILE.h5", options->out, "The HDF5 file to write");
    common.addOption("--count", "N", options->count, "Configurations at each point (default 100)");
    common.addOption(
        "--every", "N", options->every,
        "Sweeps between successive configurations (default: enough to make them independent)");
    std::vector<OwnHelp> own{
        {"L", "The lattice size, as sites along each side (default 32, or 16 in 3D and 8 in 4D)",
         "L"},
        {"refine"}};
    for (const std::string_view flag : kIdleInSampling) {
        own.push_back({flag});
    }
    options->model.addTo(command, defaultParameters(), own);
    command.addSwitch("--force", options->force, "Replace the file if it exists");
    command.addQuietSwitch(options->quiet);
    command.setAction([options] { sample(*options); });
}

} // namespace clusterflip
