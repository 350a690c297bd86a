#include "engine/graph/formula_compiler.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "engine/graph/error.h"
#include "engine/graph/names.h"

namespace weft {
namespace {

/// In the order of FormulaVariable.
constexpr auto pixel_variables = std::to_array<std::string_view>({
    // clang-format off
    "a", "b", "c", "d", "u", "v", "channel",
    "a.r", "a.g", "a.b", "a.a", "b.r", "b.g", "b.b", "b.a",
    "c.r", "c.g", "c.b", "c.a", "d.r", "d.g", "d.b", "d.a",
    // clang-format on
});

double parameter_value(const std::string& name, const Scope& scope) {
    if (find_named(scope, name) != nullptr || folded(name) == "pi")
        return variable_value(name, scope);
    std::vector<std::string_view> known = names_of(scope);
    const std::size_t offered = name.find('.') == std::string::npos
                                    ? std::size_t(FormulaVariable::first_single_channel)
                                    : pixel_variables.size();
    known.insert(known.end(), pixel_variables.begin(), pixel_variables.begin() + offered);
    throw Error(unknown_name("name", name, known));
}

/// Appends an operation, or does it at once where it is the same for every pixel.
void append_operation(Expression& terms, FormulaOp op) {
    if (op == FormulaOp::power && terms.back().op == FormulaOp::constant &&
        terms.back().number == 2) {
        terms.pop_back();
        op = FormulaOp::square;
    }
    const auto count = std::size_t(operand_count(op));
    std::vector<double> constants;
    for (const Term& term : std::span(terms).last(count)) {
        if (term.op == FormulaOp::constant) constants.push_back(term.number);
    }
    // What has no finite value is left to the kernel, which defines one.
    if (const double result = weft::apply(op, constants);
        constants.size() == count && std::isfinite(result)) {
        terms.resize(terms.size() - count);
        terms.push_back({.number = result});
    } else {
        terms.push_back({.op = op});
    }
}

Expression simplified(const Expression& parsed, const Scope& scope) {
    Expression terms;
    for (const Term& term : parsed) {
        if (operand_count(term.op) > 0) {
            append_operation(terms, term.op);
        } else if (term.op == FormulaOp::variable && !index_named(pixel_variables, term.name)) {
            terms.push_back({.number = parameter_value(term.name, scope)});
        } else {
            terms.push_back(term);
        }
    }
    return terms;
}

}  // namespace

std::vector<std::uint8_t> compile_formula(std::string_view source, const Scope& scope) {
    std::vector<std::uint8_t> code;
    for (const Term& term : simplified(parse_expression(source), scope)) {
        code.push_back(std::uint8_t(term.op));
        if (term.op == FormulaOp::variable) {
            code.push_back(std::uint8_t(index_named(pixel_variables, term.name).value_or(0)));
        } else if (term.op == FormulaOp::constant) {
            const auto number =
                float(std::clamp<double>(term.number, -formula_limit, formula_limit));
            for (const auto byte : std::bit_cast<std::array<std::uint8_t, 4>>(number))
                code.push_back(byte);
        }
    }
    return code;
}

}  // namespace weft
