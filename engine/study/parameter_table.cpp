#include "study/parameter_table.h"

#include "model/presets.h"
#include "study/parameter_access.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace clusterflip {
namespace {

using parameter::of;
using parameter::ofModel;

constexpr const char* kModel = "The model";
constexpr const char* kRandomBonds = "Random bonds";
constexpr const char* kChains = "The chains and their length";

void chooseUsualCoupling(Parameters& parameters, const ParameterTexts& given) {
    Model& model = parameters.recipe.model;
    validate(model);
    const std::optional<double> J = factsOf(model)->usualCoupling(given.contains("preset"));
    if (!J && !given.contains("T")) {
        throw InputError(
            given.contains("T-over-Tc") ? "T-over-Tc" : "J",
            "no critical coupling is known for this model; give one, such as --J 0.55");
    }
    model = withCoupling(model, J.value_or(0));
}

std::vector<RunParameter> modelRows() {
    return {
        {.flag = "preset",
         .valueName = "NAME",
         .group = kCommonOptions,
         .help = "A model at its critical point: " + listNames(presets()) + " (default ising)",
         .aspect = Aspect::Shorthand,
         .access = parameter::shorthand([](const Model& /*model*/, std::string_view text) {
             return presetNamed(text).model;
         })},
        {.flag = "model",
         .valueName = "potts|at",
         .group = kModel,
         .help = "Potts or Ashkin–Teller",
         .access = of(&Recipe::model)},
        {.flag = "q",
         .valueName = "Q",
         .group = kCommonOptions,
         .help = fmt::format(
             "The number of states of a Potts spin, 2 to {}; q = 2 is the Ising model", kMaxStates),
         .access = ofModel(&Potts::q),
         .refusal = "the Ashkin–Teller model has no q; leave it out or use --model potts"},
        {.flag = "dim",
         .valueName = "D",
         .group = kModel,
         .help = "Dimension of a Potts lattice: 2, 3 or 4 (default 2)",
         .access = ofModel(&Potts::dim),
         .implied = "2",
         .refusal = "the Ashkin–Teller model has 2 dimensions; only Potts has 3 or 4"},
        {.flag = "antiferro",
         .group = kModel,
         .help = "The Ising antiferromagnet, whose neighbours prefer to differ; L must be even",
         .access = ofModel(&Potts::antiferro),
         .implied = "false",
         .refusal =
             "only the Ising model has this option; for Ashkin–Teller give negative couplings"},
        {.flag = "field",
         .valueName = "B",
         .group = kModel,
         .help = "Potts: an external field, which favours state 0 (default 0)",
         .access = ofModel(&Potts::field),
         .implied = "0",
         .refusal = "only the Potts model has a field"},
        {.flag = "J2",
         .valueName = "X",
         .group = kRandomBonds,
         .help = "A second Potts coupling, on randomly placed bonds",
         .access = of(&Disorder::J2),
         .refusal = "only the Potts model has random bonds; for the coupling of the Ashkin–Teller "
                    "spin τ, use --Jp",
         .makeRoom =
             [](Parameters& parameters) {
                 Model& model = parameters.recipe.model;
                 model = withDisorder(model, disorderOf(model).value_or(Disorder{}));
             }},
        {.flag = "fraction",
         .valueName = "X",
         .group = kRandomBonds,
         .help = "The share of the bonds that have J2 (default 0.5)",
         .access = of(&Disorder::fraction),
         .refusal = "it is the share of the bonds that have --J2; add that"},
        {.flag = "bond-seed",
         .valueName = "S",
         .group = kRandomBonds,
         .help = "The seed that decides which bonds have J2. Given without --samples, it means "
                 "just one placement of them (default: as --seed)",
         .aspect = Aspect::Seed,
         .access = of(&Disorder::seed),
         .refusal = "it places the bonds that have --J2; add that",
         .whenAbsent =
             [](Parameters& parameters, const ParameterTexts& /*given*/) {
                 Recipe& recipe = parameters.recipe;
                 recipe.model = withBondSeed(recipe.model, recipe.seed);
             }},
        {.flag = "samples",
         .valueName = "N",
         .group = kRandomBonds,
         .help = fmt::format("The number of random placements of the bonds to average over at each "
                             "size (default {})",
                             kUsualSamples),
         .aspect = Aspect::Chains,
         .access = of(&Disorder::samples),
         .implied = "1", // Commands always have --bond-seed, which alone means one placement.
         .refusal = "it counts the placements of the bonds that have --J2; add that",
         .whenAbsent =
             [](Parameters& parameters, const ParameterTexts& given) {
                 Model& model = parameters.recipe.model;
                 model = withSamples(model, given.contains("bond-seed") ? 1 : kUsualSamples);
             }},
        {.flag = "J",
         .valueName = "X",
         .group = kModel,
         .help = "The coupling of neighbours; larger is colder (default: the critical value, or "
                 "for Ashkin–Teller the self-dual value at this K)",
         .access = parameter::at([](auto& parameters) {
             return std::visit([](auto& model) { return &model.J; }, parameters.recipe.model);
         }),
         .whenAbsent = chooseUsualCoupling},
        {.flag = "Jp",
         .valueName = "X",
         .group = kModel,
         .help = "Ashkin–Teller coupling J′ of the second spin, τ (default J)",
         .access = ofModel(&AshkinTeller::Jp),
         .refusal = "the Potts model has no J′; add --model at",
         .whenAbsent =
             [](Parameters& parameters, const ParameterTexts& /*given*/) {
                 if (auto* at = std::get_if<AshkinTeller>(&parameters.recipe.model)) {
                     at->Jp = at->J;
                 }
             }},
        {.flag = "K",
         .valueName = "X",
         .group = kModel,
         .help = "Ashkin–Teller four-spin coupling (default 0)",
         .access = ofModel(&AshkinTeller::K),
         .refusal = "the Potts model has no K; add --model at"},
        {.flag = "T",
         .valueName = "X",
         .group = kCommonOptions,
         .help = "Potts: the textbook temperature, which is 2/J for Ising and 1/J for other q",
         .aspect = Aspect::Shorthand,
         .access = parameter::shorthand([](const Model& model, std::string_view text) {
             return factsOf(model)->atTemperature(parseReal(text, "T"));
         })},
        {.flag = "T-over-Tc",
         .valueName = "X",
         .group = kModel,
         .help = "Potts: the temperature divided by the critical one",
         .aspect = Aspect::Shorthand,
         .access = parameter::shorthand([](const Model& model, std::string_view text) {
             return factsOf(model)->atRelativeTemperature(parseReal(text, "T-over-Tc"));
         })},
    };
}

std::vector<RunParameter> runRows() {
    return {
        {.flag = "algorithm",
         .valueName = "NAME",
         .group = kCommonOptions,
         .help = listNames(algorithms()) +
                 "; sw is Swendsen–Wang (default: the first that suits the model)",
         .aspect = Aspect::Method,
         .access = of(&Recipe::algorithm),
         .whenAbsent =
             [](Parameters& parameters, const ParameterTexts& /*given*/) {
                 parameters.recipe.algorithm = &defaultAlgorithm(parameters.recipe.model);
             },
         .inName = [](const Recipe& recipe) { return std::string(recipe.algorithm->title); }},
        {.flag = "L",
         .valueName = "L,L,...",
         .group = kCommonOptions,
         .help = fmt::format("The lattice sizes, as sites along each side; in 2D, from 2 to {}",
                             maxSize(2)),
         .aspect = Aspect::Chains,
         .access = of(&Parameters::sizes)},
        {.flag = "seed",
         .valueName = "S",
         .group = kChains,
         .help = "Seed of all random numbers",
         .aspect = Aspect::Seed,
         .access = of(&Recipe::seed)},
        {.flag = "replicas",
         .valueName = "R|auto",
         .group = kChains,
         .help = "The number of independent chains at each size; the window begins with auto",
         .aspect = Aspect::Chains,
         .access = of(&Recipe::replicas),
         .automatic = "auto"},
        {.flag = "start",
         .valueName = "NAME",
         .group = kChains,
         .help = listNames(kStarts) +
                 ": how the spins begin (default auto, which is in the stable phase)",
         .aspect = Aspect::Method,
         .access = of(&Recipe::start),
         .implied = "auto",
         .inName =
             [](const Recipe& recipe) {
                 return recipe.start == Start::Automatic
                            ? ""
                            : fmt::format("{} start", nameIn(kStarts, recipe.start));
             }},
        {.flag = "geometry",
         .group = kChains,
         .help = "Also measure the correlation function G(r), the largest cluster, and how often a "
                 "cluster wraps round the lattice",
         .aspect = Aspect::Extra,
         .access = of(&Recipe::geometry),
         .implied = "false"},
        {.flag = "burn-in",
         .valueName = "N",
         .group = kChains,
         .help = "Sweeps to discard at the start of each chain, before equilibrium (default: "
                 "automatic)",
         .aspect = Aspect::Method,
         .access = of(&Recipe::burnIn)},
        {.flag = "sweeps",
         .valueName = "N",
         .group = kCommonOptions,
         .help =
             "Stop after N measured sweeps of each chain; a sweep updates the whole lattice once",
         .aspect = Aspect::Length,
         .access = of(&StopRule::sweeps)},
        {.flag = "taus",
         .valueName = "N",
         .group = kChains,
         .help = "Stop when each size has run for N autocorrelation times, τ_int",
         .aspect = Aspect::Length,
         .access = of(&StopRule::taus)},
        {.flag = "time",
         .valueName = "SECONDS",
         .group = kChains,
         .help = "Stop after this many seconds",
         .aspect = Aspect::Length,
         .access = of(&StopRule::seconds)},
    };
}

/// Whether the text is the row's implied value, however it is spelt.
bool isImplied(const RunParameter& row, std::string_view text) {
    for (const Model& kind : modelKinds()) {
        if (Parameters trial{{kind}}; row.access.set(trial, row, text)) {
            return row.textIn(trial) == row.implied;
        }
    }
    return false;
}

/// Applies the given flags of these aspects in the order of the table, and then fills in the
/// others.
void applyFlags(Parameters& parameters, const ParameterTexts& given, Aspects aspects) {
    for (const RunParameter& row : runParameters()) {
        if (const auto text = given.find(row.flag); row.isOneOf(aspects) && text != given.end()) {
            row.set(parameters, text->second);
        }
    }
    for (const RunParameter& row : runParameters()) {
        if (row.isOneOf(aspects) && row.whenAbsent != nullptr && !given.contains(row.flag)) {
            row.whenAbsent(parameters, given);
        }
    }
}

} // namespace

std::string RunParameter::key() const {
    std::string key = flag;
    std::replace(key.begin(), key.end(), '-', '_');
    return key;
}

bool RunParameter::isOneOf(Aspects aspects) const {
    return std::find(aspects.begin(), aspects.end(), aspect) != aspects.end();
}

std::optional<std::string> RunParameter::textIn(const Parameters& parameters) const {
    const std::optional<ParameterValue> value = access.get(parameters);
    if (!value) {
        return std::nullopt;
    }
    return std::visit(
        [this]<typename T>(const T& held) -> std::optional<std::string> {
            if constexpr (std::is_same_v<T, std::monostate>) {
                return automatic.empty() ? std::nullopt : std::optional(automatic);
            } else if constexpr (std::is_same_v<T, std::vector<int>>) {
                return fmt::to_string(fmt::join(held, ","));
            } else {
                return fmt::format("{}", held);
            }
        },
        *value);
}

void RunParameter::set(Parameters& parameters, std::string_view text) const {
    if (makeRoom != nullptr) {
        makeRoom(parameters);
    }
    if (!access.set(parameters, *this, text) && !isImplied(*this, text)) {
        throw InputError(flag, refusal);
    }
}

std::span<const RunParameter> runParameters() {
    static const std::vector<RunParameter> all = [] {
        std::vector<RunParameter> rows = modelRows();
        for (RunParameter& row : runRows()) {
            rows.push_back(std::move(row));
        }
        return rows;
    }();
    return all;
}

const RunParameter& runParameterNamed(std::string_view flag) {
    for (const RunParameter& row : runParameters()) {
        if (row.flag == flag) {
            return row;
        }
    }
    throw std::logic_error("there is no run parameter " + std::string(flag));
}

Model modelFrom(const ParameterTexts& given) {
    Parameters parameters{{modelKinds().front()}};
    Model& model = parameters.recipe.model;
    const auto applyShorthand = [&](const std::string& flag) {
        if (given.contains(flag)) {
            runParameterNamed(flag).set(parameters, given.at(flag));
        }
    };
    applyShorthand("preset");
    if (const auto name = given.find("model"); name != given.end() && given.contains("preset") &&
                                               modelKindNamed(name->second) != uncoupled(model)) {
        throw InputError("model", fmt::format("the preset is of the model '{}', not '{}'; give "
                                              "only one of --preset and --model",
                                              factsOf(model)->name(), name->second));
    }
    applyFlags(parameters, given, {Aspect::System});
    if (factsOf(model)->temperature() &&
        given.count("J") + given.count("T") + given.count("T-over-Tc") > 1) {
        throw InputError(
            given.contains("T") ? "T" : "T-over-Tc",
            "--J, --T and --T-over-Tc all set the same coupling; give only one of them");
    }
    applyShorthand("T");
    applyShorthand("T-over-Tc");
    return model;
}

Parameters withRunFlags(Parameters parameters, const ParameterTexts& given) {
    // Any flag for the length replaces the whole of the usual stop rule.
    const StopRule usual = std::exchange(parameters.stop, {});
    applyFlags(parameters, given,
               {Aspect::Method, Aspect::Seed, Aspect::Extra, Aspect::Chains, Aspect::Length});
    parameters.stop = parameters.stop == StopRule{} ? usual : parameters.stop;
    return parameters;
}

std::string flagsOf(const Parameters& parameters, Aspects aspects,
                    const std::vector<std::string_view>& leftOut) {
    const Preset* preset = leftOut.empty() ? presetFor(parameters.recipe.model) : nullptr;
    std::vector<std::string> flags;
    for (const RunParameter& row : runParameters()) {
        const std::optional<std::string> text = row.textIn(parameters);
        if (!row.isOneOf(aspects) || !text || text == row.implied ||
            std::count(leftOut.begin(), leftOut.end(), row.flag) > 0) {
            continue;
        }
        if (row.aspect != Aspect::System || preset == nullptr) {
            // A value that begins with a dash is joined with '=', as after a space it would be
            // taken for a flag.
            flags.push_back(row.valueName.empty()
                                ? "--" + row.flag
                                : "--" + row.flag + (text->starts_with('-') ? '=' : ' ') + *text);
        } else if (flags.empty()) {
            flags.push_back("--preset " + std::string(preset->name));
        }
    }
    return fmt::to_string(fmt::join(flags, " "));
}

std::string runFlags(const Parameters& parameters) {
    return flagsOf(parameters,
                   {Aspect::Method, Aspect::Seed, Aspect::Extra, Aspect::Chains, Aspect::Length});
}

std::string commandFlags(const Parameters& parameters) {
    return flagsOf(parameters, {Aspect::System}) + ' ' + runFlags(parameters);
}

} // namespace clusterflip
