#include "cli/commands.h"
#include "cli/study_run.h"
#include "model/input_error.h"
#include "model/number_text.h"
#include "options/simulation_options.h"
#include "report/series_files.h"

namespace clusterflip {
namespace {

struct RunFlags {
    SimulationOptions simulation;
    StudyRun run;
    OptionText out;
    OptionText shard;
    bool force = false;
};

Share parseShard(std::string_view text) {
    const std::size_t slash = text.find('/');
    if (slash == std::string_view::npos) {
        throw InputError("shard", "give I/N with I from 0, such as 0/8");
    }
    return {parseInt(text.substr(slash + 1), "shard"), {parseInt(text.substr(0, slash), "shard")}};
}

void run(RunFlags& options) {
    Parameters defaults = defaultParameters();
    defaults.share = options.shard ? parseShard(*options.shard) : Share{};
    const Parameters parameters = options.simulation.parameters(defaults);
    const int threads = options.simulation.threads();
    options.run.checkFlags(options.out.has_value());

    std::optional<StudyWriter> writer;
    if (options.out) {
        writer.emplace(*options.out);
    }
    if (options.out && !options.force) {
        refuseToOverwrite(*options.out, "out");
    }
    std::vector<std::filesystem::path> replaced;
    const OptionText& series = options.run.seriesFolder();
    for (std::size_t index = 0; series && index < parameters.sizes.size(); ++index) {
        for (const int replica : parameters.replicasHere(index)) {
            const std::filesystem::path path =
                seriesPath(*series, parameters.sizes[index], replica);
            options.force ? replaced.push_back(path) : refuseToOverwrite(path, "series");
        }
    }
    options.run.replaceSeries(std::move(replaced));
    options.run.carryOut(std::make_shared<Study>(parameters), threads, writer ? &*writer : nullptr);
}

} // namespace

void addRunCommand(Command program) {
    const auto options = std::make_shared<RunFlags>();
    Command command = program.addCommand("run", "Simulate, and print the results for each size");
    options->simulation.addTo(command);
    command.addOption("--out", "STUDY.h5", options->out,
                      "Save the study, as it goes and at the end");
    command.addSwitch("--force", options->force, "Replace files that exist");
    command.addOption("--shard", "I/N", options->shard,
                      "Run only the I-th of N shares of the chains, I from 0");
    options->run.addTo(command);
    command.setAction([options] { run(*options); });
}

} // namespace clusterflip
