#include "engine/graph/overrides.h"

#include <algorithm>

#include "engine/graph/catalog.h"
#include "engine/graph/error.h"
#include "engine/graph/limits.h"
#include "engine/graph/names.h"
#include "engine/graph/param_value.h"

namespace weft {
namespace {

bool take_mark(std::string_view& rest, char mark) {
    rest = trimmed(rest);
    if (!rest.starts_with(mark)) return false;
    rest.remove_prefix(1);
    return true;
}

/// Takes a list, a quoted text or a bare word off the front of `rest`.
std::optional<Value> take_typed_item(std::string_view& rest, int depth) {
    if (take_mark(rest, '[')) {
        Value::Array items;
        while (!take_mark(rest, ']')) {
            auto item = depth < max_nesting ? take_typed_item(rest, depth + 1) : std::nullopt;
            if (!item || !(take_mark(rest, ',') || rest.starts_with(']'))) return std::nullopt;
            items.push_back(*std::move(item));
        }
        return items;
    }
    const bool quoted = take_mark(rest, '"');
    const std::size_t end = rest.find_first_of(quoted ? "\"" : ",]");
    if (end == std::string_view::npos) return std::nullopt;
    const std::string_view word = trimmed(rest.substr(0, end));
    rest.remove_prefix(quoted ? end + 1 : end);
    if (const auto number = parse_number(word)) return *number;
    return std::string(word);
}

void set_node_param(Node& node, std::string_view name, const Value& value) {
    const std::string key = folded(name);
    std::erase_if(node.params, [&](const Member& member) { return folded(member.name) == key; });
    node.params.push_back({std::string(name), value});
}

}  // namespace

Value parse_typed_value(std::string_view text) {
    if (std::string_view rest = trimmed(text); rest.starts_with('[')) {
        auto list = take_typed_item(rest, 0);
        if (list && rest.empty()) return *std::move(list);
    }
    return std::string(text);
}

void set_param(Project& project, std::string_view target, const Value& value) {
    Graph& graph = project.graph;
    if (GraphParam* param = find_named(graph.params, target)) {
        // A default's spelling decides the kind, so the value is stored in that kind's full form.
        param->default_value = resolve_value(describe_param(*param), value, {});
        return;
    }
    const std::size_t dot = target.find('.');
    if (dot == std::string_view::npos)
        throw Error(unknown_name("parameter", target, names_of(graph.params)));
    Node* node = find_named(graph.nodes, target.substr(0, dot));
    if (node == nullptr)
        throw Error(unknown_name("node", target.substr(0, dot), names_of(graph.nodes)));
    set_node_param(*node, target.substr(dot + 1), value);
}

void apply_override(Project& project, std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) throw Error("expected PARAM=VALUE or NODE.PARAM=VALUE");
    set_param(project, assignment.substr(0, equals),
              parse_typed_value(assignment.substr(equals + 1)));
}

}  // namespace weft
