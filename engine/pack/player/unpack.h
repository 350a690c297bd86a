// From a pack's bytes to its steps.
#pragma once

#include "engine/pack/player/reader.h"

namespace weft::pack {

struct Unpacked {
    PackedStep* steps = nullptr;
    int step_count = 0;
    int* outputs = nullptr;  ///< The step of each.
    int output_count = 0;
};

template <Trust trust, Codings codings>
class Unpacker {
public:
    Unpacker(Bytes layout, Bytes bytes, Workspace& memory)
        : layout_(layout), bytes_(bytes), memory_(memory) {}

    Unpacked run() {
        const int type_count = layout_.count();
        read_steps(type_count);
        read_outputs();
        PackedStep** of_type = memory_.scratch<PackedStep*>(std::size_t(pack_.step_count));
        for (int type = 0; type < type_count && bytes_.ok(); ++type) read_type(type, of_type);
        for (int index = 0; index < pack_.step_count && bytes_.ok(); ++index) link(index);
        return bytes_.require(bytes_.at_end()) && layout_.ok() ? pack_ : Unpacked();
    }

private:
    void read_steps(int type_count) {
        const int count = bytes_.count();
        PackedStep* steps = memory_.scratch<PackedStep>(std::size_t(count));
        __builtin_memset(static_cast<void*>(steps), 0, std::size_t(count) * sizeof *steps);
        for (int index = 0; index < count && bytes_.ok();) {
            const int end = index + bytes_.below(count - index + 1);
            const Vec2 size{float(bytes_.below(max_side + 1)), float(bytes_.below(max_side + 1))};
            bytes_.require(size.x > 0 && size.y > 0);
            while (index < end) steps[index++].project_size = size;
        }
        for (int index = 0; index < count; ++index) steps[index].type = bytes_.below(type_count);
        pack_.steps = steps;
        pack_.step_count = count;
    }

    void read_outputs() {
        pack_.output_count = bytes_.count();
        pack_.outputs = memory_.scratch<int>(std::size_t(pack_.output_count));
        unsigned step = 0;
        for (int index = 0; index < pack_.output_count; ++index) {
            step += bytes_.signed_varint();
            bytes_.require(step < unsigned(pack_.step_count));
            pack_.outputs[index] = int(step);
        }
    }

    void read_type(int type, PackedStep** steps) {
        int count = 0;
        for (int index = 0; index < pack_.step_count; ++index) {
            PackedStep& step = pack_.steps[index];
            if (step.type != type) continue;
            step.mask = bytes_.varint();
            steps[count++] = &step;
        }
        PackedStep defaults;
        for (int fields = layout_.count(); fields > 0; --fields) {
            const std::size_t offset = std::size_t(layout_.varint());
            const unsigned coding_and_flag = layout_.byte();
            const auto coding = Coding(coding_and_flag % follows_x);
            const auto field_of = [offset](PackedStep* step) {
                return reinterpret_cast<Byte*>(step) + offset;
            };
            layout_.field(coding, field_of(&defaults), memory_);
            for (int index = 0; index < count; ++index) {
                PackedStep* step = steps[index];
                if (!bytes_.require(step->like >= 0 && step->like <= index)) return;
                Byte* field = field_of(step);
                const Byte* model =
                    field_of(step->like > 0 ? steps[index - step->like] : &defaults);
                if ((step->mask & 1) != 0) {
                    bytes_.field(coding, field, memory_);
                } else {
                    const bool x_differs =
                        coding_and_flag >= follows_x && value_at<unsigned>(field - word_size) !=
                                                            value_at<unsigned>(model - word_size);
                    __builtin_memcpy(field, x_differs ? field - word_size : model,
                                     field_size(coding));
                }
                step->mask >>= 1;
            }
        }
    }

    void link(int index) {
        PackedStep* step = pack_.steps + index;
        int widest_input = 1;
        for (const int back : step->inputs) {
            if (!bytes_.require(back >= 0 && back <= index)) return;
            // An open input leads to the step itself, whose planes are either 0 or not needed.
            if (step[-back].planes > widest_input) widest_input = step[-back].planes;
        }
        if (step->planes == 0) step->planes = widest_input;
        bytes_.require(step->planes == 1 || step->planes == 3 || step->planes == 4);
    }

    Reader<trust, codings> layout_;
    Reader<trust, codings> bytes_;
    Workspace& memory_;
    Unpacked pack_;
};

/// The steps of a pack, in `memory`. `layout` is the player's own, and must be sound.
///
/// With Trust::checked any `bytes` are safe, and damaged ones give no steps. What is checked is the
/// structure: types, links, channels and outputs. Parameters may still lie outside their ranges.
template <Trust trust, Codings codings = all_codings>
Unpacked unpack(Bytes layout, Bytes bytes, Workspace& memory) {
    return Unpacker<trust, codings>(layout, bytes, memory).run();
}

}  // namespace weft::pack
