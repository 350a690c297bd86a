// Lets a player leave out the code of choices that none of its textures makes.
#pragma once

/// `value == choice`, but known to be false in a player where no parameter or output is set to a
/// choice of that name. So use it only where `value` comes from nowhere else, and where the code
/// that it guards is long. A player lists its choices, each between spaces.
#ifdef WEFT_PLAYER_CHOICES
#define WEFT_IS(value, choice) \
    (weft::is_listed(#choice, WEFT_PLAYER_CHOICES) && (value) == (choice))
#else
#define WEFT_IS(value, choice) ((value) == (choice))
#endif

namespace weft {

/// Whether the last part of a name such as "Border::wrap" is one of `words`.
consteval bool is_listed(const char* name, const char* words) {
    for (const char* letter = name; *letter != 0; ++letter) {
        if (*letter == ':') name = letter + 1;
    }
    for (; *words != 0; ++words) {
        int length = 0;
        while (name[length] != 0 && name[length] == words[length + 1]) ++length;
        if (*words == ' ' && name[length] == 0 && words[length + 1] == ' ') return true;
    }
    return false;
}

}  // namespace weft
