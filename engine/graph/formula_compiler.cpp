#include "engine/graph/formula_compiler.h"

#include <array>
#include <bit>

#include "engine/graph/names.h"

namespace weft {

std::vector<std::uint8_t> compile_formula(std::string_view source, const Scope& scope) {
    constexpr std::array<std::string_view, 6> variables{"a", "b", "c", "d", "u", "v"};
    std::vector<std::uint8_t> code;
    for (const Term& term : parse_expression(source)) {
        if (operand_count(term.op) > 0) {
            code.push_back(std::uint8_t(term.op));
        } else if (const auto variable = index_named(variables, term.name)) {
            code.insert(code.end(), {std::uint8_t(FormulaOp::variable), std::uint8_t(*variable)});
        } else {
            const double number =
                term.op == FormulaOp::constant ? term.number : variable_value(term.name, scope);
            code.push_back(std::uint8_t(FormulaOp::constant));
            for (const auto byte : std::bit_cast<std::array<std::uint8_t, 4>>(float(number)))
                code.push_back(byte);
        }
    }
    return code;
}

}  // namespace weft
