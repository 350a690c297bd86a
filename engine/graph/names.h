// Matching names as people type them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace weft {

std::string_view trimmed(std::string_view text);

/// `name` without outer spaces, in lower case, and with underscores for inner spaces and hyphens.
std::string folded(std::string_view name);

/// Whether `folded(name)` is `wanted`. It stops at the first difference.
bool folds_to(std::string_view name, std::string_view wanted);

/// A number written in JSON's way whatever the locale, with spaces or a plus sign allowed.
std::optional<double> parse_number(std::string_view text);

inline std::string_view name_in(std::string_view name) {
    return name;
}
inline std::string_view name_in(const auto& item)
    requires requires { item.name; }
{
    return item.name;
}

/// The place of the item with exactly this name, or else of the only one whose folded name matches.
/// An item is a string, or has a `name`.
template <class Items>
std::optional<std::size_t> index_named(const Items& items, std::string_view name) {
    for (std::size_t index = 0; index < items.size(); ++index) {
        if (name_in(items[index]) == name) return index;
    }
    const std::string wanted = folded(name);
    std::optional<std::size_t> found;
    for (std::size_t index = 0; index < items.size(); ++index) {
        if (!folds_to(name_in(items[index]), wanted)) continue;
        if (found) return std::nullopt;
        found = index;
    }
    return found;
}

/// The item that `index_named` finds, or null.
template <class Items>
auto* find_named(Items& items, std::string_view name) {
    const auto index = index_named(items, name);
    return index ? &items[*index] : nullptr;
}

template <class Items>
std::vector<std::string_view> names_of(const Items& items) {
    std::vector<std::string_view> names;
    names.reserve(items.size());
    for (const auto& item : items) names.push_back(name_in(item));
    return names;
}

/// A message such as `unknown parameter "sigam" (did you mean "sigma"?)`. With no near name, it
/// lists the known ones where they are few.
std::string unknown_name(std::string_view what, std::string_view name,
                         std::span<const std::string_view> known);

}  // namespace weft
