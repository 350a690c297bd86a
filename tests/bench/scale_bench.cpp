#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "tests/bench/bench.h"
#include "tests/bench/workload.h"

namespace weft::bench {
namespace {

constexpr double mebibyte = 1 << 20;

/// Runs `weft render` on a project, and gives its peak resident bytes.
double render_in_process(const std::filesystem::path& project, std::vector<std::string> words) {
    words.insert(words.begin(), {WEFT_BINARY_DIR "/weft", "render", project.string()});
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);
    // A new process inherits our peak, unless that is first reset to what we hold now.
    std::ofstream("/proc/self/clear_refs") << 5;
    pid_t child = 0;
    int status = 1;
    rusage usage{};
    if (posix_spawn(&child, arguments[0], nullptr, nullptr, arguments.data(), environ) != 0 ||
        wait4(child, &status, 0, &usage) != child || status != 0) {
        throw std::runtime_error("weft could not render " + project.string());
    }
    return double(usage.ru_maxrss) * 1024;
}

std::filesystem::path saved_project(const std::string& name, const std::string& json) {
    const std::filesystem::path file = WEFT_BINARY_DIR "/bench/" + name + ".json";
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file) << json;
    return file;
}

/// Noise with four channels, and then `length` nodes of `type`.
std::string chain_project(const char* type, int length) {
    std::string nodes = noise_nodes("n0", Channels::rgba, 1);
    for (int link = 1; link <= length; ++link) {
        nodes += fmt::format(R"("n{}": {{"type": "{}", "inputs": {{"in": "n{}"}}}},)", link, type,
                             link - 1);
    }
    return fmt::format(R"({{"weft": 1, "nodes": {{{}}}, "outputs": {{"out": "n{}"}}}})", nodes,
                       length);
}

double load_and_render_ms(int nodes) {
    const std::string json = chain_project("invert", nodes);
    Evaluator evaluator({.threads = 1});
    return best_ms([&] {
        const Program program = compile_text(json);
        evaluator.evaluate(program, program.output_steps(), {64, 64});
    });
}

void measure_scale() {
    const Table table({{"measure", 62}, {"found", 8}, {"at most"}, {"", 6}});
    const auto row = [&](const char* measure, double found, double limit) {
        table.row({measure, fmt::format("{:.1f}", found), fmt::format("{}", limit),
                   verdict(found <= limit)});
    };
    std::vector<double> growth;
    double greatest_peak = 0;
    for (const auto& [file, program] : gallery_materials()) {
        growth.push_back(render_ms(program, {4096, 4096}) / render_ms(program, {1024, 1024}));
        greatest_peak = std::max(greatest_peak,
                                 render_in_process(file, {"--size", "8192", "--format", "none"}));
    }
    row("the median material at 4096², over its time at 1024²", median(growth), 20);
    row("9,000 nodes over 900, with loading and compiling",
        load_and_render_ms(9000) / load_and_render_ms(900), 12);
    const double chain_peak = render_in_process(saved_project("blurs", chain_project("blur", 200)),
                                                {"--size", "4096", "--format", "none"});
    row("peak memory of 200 RGBA blurs at 4096², in textures", chain_peak / (128 * mebibyte), 5);
    row("peak memory of the heaviest material at 8192², in MiB", greatest_peak / mebibyte, 3072);

    const auto trivial = saved_project(
        "trivial",
        R"({"weft": 1, "size": 64, "nodes": {"n": {"type": "noise"}}, "outputs": {"out": "n"}})");
    row("`weft render` of a trivial project, from start to exit, in ms",
        best_ms([&] { render_in_process(trivial, {"-o", trivial.parent_path().string()}); }), 20);
}

const Section scale_section("scale", "Growth, memory and start-up", measure_scale);

}  // namespace
}  // namespace weft::bench
