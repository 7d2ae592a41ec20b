#include "cli/commands.h"
#include "cli/notebook_run.h"
#include "model/presets.h"
#include "options/scan_options.h"

namespace clusterflip {

void addScanCommand(Command program) {
    struct Options {
        ScanOptions scan;
        NotebookRun run;
    };
    const auto options = std::make_shared<Options>();
    Command command =
        program.addCommand("scan", "Measure a range of temperatures or couplings and find the "
                                   "transition, or measure a grid of the Ashkin–Teller plane");
    command.addExamples(
        {{"clusterflip-cli scan --preset ising", "Finds T_c and the exponents of the Ising model."},
         {"clusterflip-cli scan --q 3 --T 0.9:1.1:21 --csv",
          "Prints a table of 21 temperatures for your own plots."}});
    // The flags below get their own help, as a scan's defaults depend on what it scans.
    options->scan.addTo(
        command, defaultScanPlan().each,
        {{"preset", "Scan across this model's transition: " + listNames(presets()) +
                        " (with no model named, the scan is a grid of the Ashkin–Teller plane)"},
         {"L", "The lattice sizes, as sites along each side (default 8,16,32 along a line in 2D, "
               "and smaller in 3D and 4D; 16,32,64 with --self-dual; 16 on a grid or with --cut)"},
         {"J", "The coupling of neighbours, or a range FROM:TO:COUNT of it (default on a grid "
               "0:0.8:65)"},
         {"K", "Ashkin–Teller four-spin coupling, or a range FROM:TO:COUNT of it (default on a "
               "grid -0.8:0.8:65)"},
         {"sweeps",
          "Measure each point for N sweeps of each chain (default 2000 on a grid or with --cut)"},
         {"taus",
          "Measure each point for N autocorrelation times, τ_int (default 50000 along a range that "
          "you give, 5000 on a line that the program chooses, and 20000 with --self-dual)"}});
    command = command.group("Saving and printing");
    options->run.addOutTo(command, "the scan");
    options->run.addShardTo(command, "points");
    options->run.addTo(command, OutputOptions::For::Scan);
    command.setAction([options] {
        ScanPlan plan = options->scan.plan();
        plan.each.share = options->run.share();
        const int threads = options->scan.simulation().threads();
        validate(plan, threads);
        options->run.begin(notebookOf(plan), threads);
    });
}

} // namespace clusterflip
