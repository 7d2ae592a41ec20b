#include "import/dialects.h"

#include "import/shape.h"
#include "model/input_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace clusterflip {
namespace {

using Lines = std::span<TextLine>;
using ConstLines = std::span<const TextLine>;

bool begins(const TextLine& line, std::string_view start) {
    return trimmed(line.text).starts_with(start);
}

bool anyBegins(ConstLines lines, Role role, std::string_view start) {
    return std::any_of(lines.begin(), lines.end(), [&](const TextLine& line) {
        return line.role == role && begins(line, start);
    });
}

/// The first line that is not a comment.
std::string_view opening(ConstLines lines) {
    const auto first = std::find_if(lines.begin(), lines.end(),
                                    [](const TextLine& line) { return line.role == Role::Row; });
    return first == lines.end() ? std::string_view() : trimmed(first->text);
}

template <typename Starts>
std::vector<Passage> cutBefore(Lines lines, Starts starts) {
    std::vector<Passage> passages;
    std::size_t first = 0;
    for (std::size_t i = 1; i <= lines.size(); ++i) {
        if (i == lines.size() || starts(lines[i - 1], lines[i])) {
            passages.push_back({lines.subspan(first, i - first)});
            first = i;
        }
    }
    return passages;
}

// GROMACS and Grace: settings after @, of which the legends name the sets; & ends a set.

struct GraceLabels {
    std::string x;
    std::string y;
    std::map<double, std::string> legends;

    void take(const TextLine& setting) {
        const Cells words = cellsOf(trimmed(setting.text).substr(1), kSpaces);
        if (words.size() == 3 && words[1] == "label") {
            x = words[0] == "xaxis" ? words[2] : x;
            y = words[0] == "yaxis" ? words[2] : y;
        }
        const bool isNew = words.size() == 3 && words[0].starts_with('s') && words[1] == "legend";
        const bool isOld = words.size() == 4 && words[0] == "legend" && words[1] == "string";
        if (const double set = isNew || isOld
                                   ? readNumber(isNew ? words[0].substr(1) : words[2]).value_or(-1)
                                   : -1;
            set >= 0) {
            legends[set] = words.back();
        }
    }
};

std::vector<Passage> xvgPassages(Lines lines) {
    std::vector<Passage> passages =
        cutBefore(lines, [](const TextLine& above, const TextLine& line) {
            return begins(above, "&") || (above.role == Role::Row && !begins(above, "@") &&
                                          (line.role == Role::Comment || begins(line, "@")));
        });
    GraceLabels labels;
    double nextSet = 0;
    bool afterSet = false;
    bool hasErrorColumns = false;
    for (Passage& passage : passages) {
        passage.standsAlone = afterSet;
        nextSet = afterSet ? nextSet : 0;
        afterSet = begins(passage.lines.back(), "&");
        for (TextLine& line : passage.lines) {
            if (line.role == Role::Row && (begins(line, "@") || begins(line, "&"))) {
                labels.take(line);
                hasErrorColumns |= line.text.find(" xyd") < line.text.find('"');
                line.role = Role::Comment;
            }
        }
        const std::size_t width = cellsOf(opening(passage.lines), kSpaces).size();
        passage.names = {labels.x};
        for (std::size_t column = 1; column < width; ++column) {
            const auto legend = column == 1 || !hasErrorColumns ? labels.legends.find(nextSet++)
                                                                : labels.legends.end();
            passage.names.push_back(legend != labels.legends.end() ? legend->second
                                    : width == 2                   ? labels.y
                                                                   : "");
        }
    }
    return passages;
}

// PLUMED writes its FIELDS again at each restart.

constexpr std::string_view kFields = "! FIELDS";

std::vector<Passage> plumedPassages(Lines lines) {
    std::vector<Passage> passages =
        cutBefore(lines, [](const TextLine& /*above*/, const TextLine& line) {
            return begins(line, kFields);
        });
    for (Passage& passage : passages) {
        if (TextLine& first = passage.lines.front(); begins(first, kFields)) {
            const Cells names = cellsOf(trimmed(first.text).substr(kFields.size()), kSpaces);
            passage.names.assign(names.begin(), names.end());
            first.role = Role::Header;
        }
    }
    return passages;
}

// A LAMMPS log has a table for each run, among all else that the program says.

std::vector<Passage> lammpsPassages(Lines lines) {
    std::vector<Passage> passages;
    std::optional<std::size_t> header;
    double leastStep = 0;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        TextLine& line = lines[i];
        if (line.role != Role::Row) {
            continue;
        }
        const Cells cells = cellsOf(line.text, kSpaces);
        const bool followsMemory = i > 0 && (begins(lines[i - 1], "Per MPI rank memory") ||
                                             begins(lines[i - 1], "Memory usage per proc"));
        if (followsMemory && begins(line, "--")) {
            throw InputError("", fmt::format("line {}: this LAMMPS log has several lines for each "
                                             "step; use thermo_style custom or one",
                                             line.number));
        }
        // SHAKE's lines of statistics begin with the number of a bond's type.
        leastStep = begins(line, "SHAKE stats") ? readNumber(cells.back()).value_or(0) : leastStep;
        header = begins(line, "Loop time of") ? std::nullopt : header;
        if ((followsMemory || begins(line, "Step ")) && !holdsValue(line.text) &&
            !begins(line, "WARNING")) {
            header = i;
            leastStep = -HUGE_VAL;
            line.role = Role::Header;
            passages.push_back({{}, {cells.begin(), cells.end()}, true});
        } else if (header && !cells.empty() && readNumber(cells.front()) >= leastStep &&
                   (cells.size() == passages.back().names.size() || line.lacksEnd)) {
            passages.back().lines = lines.subspan(*header, i + 1 - *header);
        } else {
            line.role = Role::Text;
        }
    }
    return passages;
}

// Stan's draws follow its settings, and any warm-up that it saved.

constexpr std::string_view kStanHeader = "lp__,";
constexpr std::string_view kEndOfWarmUp = "Adaptation terminated";

std::vector<Passage> stanPassages(Lines lines) {
    std::vector<Passage> passages =
        cutBefore(lines, [](const TextLine& /*above*/, const TextLine& line) {
            return begins(line, kStanHeader);
        });
    std::map<std::string_view, double> settings{{"thin", 1}};
    bool hasWarmUp = true;
    for (Passage& passage : passages) {
        passage.standsAlone = true;
        const bool isMarked = anyBegins(passage.lines, Role::Comment, kEndOfWarmUp);
        double sweepsLeft = hasWarmUp ? settings["save_warmup"] * settings["num_warmup"] : 0;
        bool isBeforeMark = isMarked;
        for (TextLine& line : passage.lines) {
            if (line.role == Role::Comment) {
                isBeforeMark &= !begins(line, kEndOfWarmUp);
                // CmdStan writes a setting as "num_warmup = 1000 (Default)", and RStan as
                // "warmup=1000".
                if (const Cells sides = cellsOf(line.text, '='); sides.size() == 2) {
                    const std::string_view value = sides[1].substr(0, sides[1].find(' '));
                    if (sides[0] == "method" && !value.starts_with("sampl") &&
                        !value.starts_with("generate")) {
                        throw InputError(
                            "", fmt::format("line {}: Stan's method '{}' makes no Markov chain",
                                            line.number, excerpt(value)));
                    }
                    hasWarmUp &= value != "fixed_param" && value != "Fixed_param";
                    settings[sides[0] == "warmup" ? "num_warmup" : sides[0]] =
                        value == "true" ? 1 : readNumber(value).value_or(0);
                }
            } else if (!begins(line, kStanHeader) && (isMarked ? isBeforeMark : sweepsLeft > 0)) {
                line.role = Role::WarmUp;
                sweepsLeft -= settings["thin"];
            }
        }
    }
    return passages;
}

// Our own figures against L draw the measurements last, over fits and bounds.

constexpr std::string_view kFigureHeader = "item,L,value,error";

std::vector<Passage> figurePassages(Lines lines) {
    const auto itemOf = [](const TextLine& line) {
        const Cells cells = cellsOf(line.text, ',');
        return cells.size() >= 4 && readNumber(cells[3]) ? cells[0] : std::string_view();
    };
    std::string_view measured;
    for (const TextLine& line : lines) {
        const std::string_view item = line.role == Role::Row ? itemOf(line) : "";
        measured = item.empty() ? measured : item.substr(0, item.find("_unfitted"));
    }
    const auto isDrawn = [&](const TextLine& line) {
        return line.role == Role::Row && !begins(line, kFigureHeader) && itemOf(line) != measured;
    };
    for (TextLine& line : lines) {
        line.role = isDrawn(line) ? Role::NotMeasured : line.role;
    }
    return {{lines}};
}

std::vector<Passage> refuseBrackets(Lines lines) {
    throw InputError("", fmt::format("'{}' is a list in brackets, as JSON and Mathematica write "
                                     "them; save it as CSV",
                                     excerpt(opening(lines))));
}

std::vector<Passage> refuseVectors(Lines /*lines*/) {
    throw InputError(
        "", "LAMMPS wrote several lines for each step here; use fix ave/time with mode scalar");
}

const std::array<Dialect, 8> kDialects{{
    {"lammps-vectors",
     [](ConstLines lines) {
         return anyBegins(lines, Role::Comment, "TimeStep Number-of-") ||
                anyBegins(lines, Role::Comment, "Timestep Number-of-");
     },
     refuseVectors},
    {"xvg", [](ConstLines lines) { return opening(lines).starts_with('@'); }, xvgPassages},
    {"plumed", [](ConstLines lines) { return anyBegins(lines, Role::Comment, kFields); },
     plumedPassages},
    {"lammps",
     [](ConstLines lines) {
         return opening(lines).starts_with("LAMMPS (") ||
                anyBegins(lines, Role::Row, "Loop time of");
     },
     lammpsPassages},
    {"stan",
     [](ConstLines lines) {
         return opening(lines).starts_with(kStanHeader) && lines.front().role == Role::Comment;
     },
     stanPassages},
    {"figure",
     [](ConstLines lines) {
         return opening(lines).starts_with(kFigureHeader) &&
                std::any_of(lines.begin(), lines.end(), [](const TextLine& line) {
                    return line.role == Role::Comment &&
                           line.text.find("Clusterflip") != std::string_view::npos;
                });
     },
     figurePassages},
    {"brackets",
     [](ConstLines lines) {
         // A title such as "[run 7]" also begins with a bracket, but is no list.
         const std::string_view first = opening(lines);
         const std::size_t inside = first.find_first_not_of("{[( ");
         return inside > 0 && (inside == std::string_view::npos
                                   ? !first.empty()
                                   : first.find_first_of("\"-0123456789") == inside &&
                                         first.find(',') != std::string_view::npos);
     },
     refuseBrackets},
    {"text", [](ConstLines /*lines*/) { return true; },
     [](Lines lines) { return std::vector<Passage>{{lines}}; }},
}};

} // namespace

const Dialect& dialectOf(std::span<const TextLine> lines) {
    return *std::find_if(kDialects.begin(), kDialects.end(),
                         [&](const Dialect& dialect) { return dialect.declaresItself(lines); });
}

} // namespace clusterflip
