// Runs the steps of a pack, one whole texture after another.
#pragma once

#include "engine/pack/player/deliver.h"
#include "engine/pack/player/player_workspace.h"
#include "engine/pack/player/unpack.h"

namespace weft::pack {

/// All that one player knows.
struct Recipe {
    Bytes layout;
    Bytes bytes;
    Codings codings;
    const Kernel* kernels;  ///< One for each type.
    int band_types;         ///< The types with band kernels come first.
    const char* names;      ///< Of the outputs. Each ends in a zero, and an empty one ends all.
};

inline const char* next_name(const char* name) {
    while (*name++ != 0) {
    }
    return name;
}

inline const char* name_at(const char* names, int index) {
    for (; *names != 0; names = next_name(names)) {
        if (index-- == 0) return names;
    }
    return nullptr;
}

/// The place of `name` among `names`, or -1.
inline int index_of(const char* names, const char* name) {
    for (int index = 0; *names != 0; names = next_name(names), ++index) {
        for (int place = 0; names[place] == name[place]; ++place) {
            if (name[place] == 0) return index;
        }
    }
    return -1;
}

inline void deliver(const TextureView& texture, weft_player_target& target) {
    target.channels = texture.plane_count();
    deliver(texture, {0, texture.size.height},
            target.format == WEFT_PLAYER_RAW15 ? target.channels : 4,
            target.format == WEFT_PLAYER_RGBA8 ? Depth::eight_bits : Depth::fifteen_bits,
            target.pixels);
}

/// One call of `weft_player_render`.
template <const Recipe& recipe>
class Playback {
public:
    Playback(weft_player_target* targets, int count, Size size, PlayerWorkspace& workspace)
        : targets_(targets), target_count_(count), size_(size), workspace_(workspace) {}

    void run(const weft_player_hooks& hooks) {
        const Unpacked pack =
            unpack<Trust::sound, recipe.codings>(recipe.layout, recipe.bytes, workspace_);
        auto** wanted = workspace_.scratch<PackedStep*>(std::size_t(target_count_));
        for (int index = 0; index < target_count_; ++index) {
            wanted[index] = pack.steps + pack.outputs[index_of(recipe.names, targets_[index].name)];
            ++wanted[index]->readers;
        }
        const int total = count_readers(pack);
        white_row_ = workspace_.scratch<Sample>(row_stride(max_side));
        for (int x = 0; x < row_stride(max_side); ++x) white_row_[x] = white;

        PackedStep* step = pack.steps;
        for (int done = 0; done < total; ++step) {
            if (step->readers == 0) continue;
            compute(step);
            for (int index = 0; index < target_count_; ++index) {
                if (wanted[index] != step) continue;
                deliver(view(*step), targets_[index]);
                has_read(*step);
                if (hooks.finished != nullptr) hooks.finished(hooks.user, targets_ + index);
            }
            ++done;
            if (hooks.progress != nullptr) hooks.progress(hooks.user, done, total);
        }
    }

private:
    /// Returns how many steps are needed.
    static int count_readers(const Unpacked& pack) {
        int needed = 0;
        for (PackedStep* step = pack.steps + pack.step_count; step != pack.steps;) {
            if ((--step)->readers == 0) continue;
            ++needed;
            for (const int back : step->inputs) {
                if (back > 0) ++step[-back].readers;
            }
        }
        return needed;
    }

    TextureView view(const PackedStep& step) const { return view_of(step.result, white_row_); }

    void has_read(PackedStep& step) {
        if (--step.readers > 0) return;
        for (int plane = 0; plane < step.planes; ++plane) {
            workspace_.release(step.result[plane].samples);
        }
    }

    void compute(PackedStep* step) {
        Job job;
        // An open input leads to the step itself, which has no planes yet.
        step->result.size = size_;
        for (int port = 0; port < max_inputs; ++port)
            job.inputs[port] = view(step[-step->inputs[port]]);
        step->result.channels = Channels(step->planes);
        for (int plane = 0; plane < step->planes; ++plane) {
            step->result.planes[plane] = workspace_.scratch_plane<Sample>(size_);
        }
        job.out = step->result;
        job.output = step->output;
        job.size = size_;
        job.project_size = step->project_size;
        job.scale = {float(size_.width) / job.project_size.x,
                     float(size_.height) / job.project_size.y};

        const int band = step->type < recipe.band_types ? 32 : size_.height;
        workspace_.parallel_for(ceil_div(size_.height, band), [&](int index, Workspace& own) {
            Job part = job;
            const int end = (index + 1) * band;
            part.rows = {index * band, end < job.size.height ? end : job.size.height};
            part.workspace = &own;
            recipe.kernels[step->type](part, step->params);
        });
        for (const int back : step->inputs) {
            if (back > 0) has_read(step[-back]);
        }
    }

    weft_player_target* targets_;
    int target_count_;
    Size size_;
    PlayerWorkspace& workspace_;
    Sample* white_row_ = nullptr;
};

template <const Recipe& recipe>
weft_player_status play(weft_player_target* targets, int count, Size size,
                        const weft_player_hooks* hooks) {
    if (size.width < 1 || size.width > max_side || size.height < 1 || size.height > max_side) {
        return WEFT_PLAYER_BAD_SIZE;
    }
    for (int index = 0; index < count; ++index) {
        if (index_of(recipe.names, targets[index].name) < 0) return WEFT_PLAYER_UNKNOWN_NAME;
    }
    const bool done = PlayerWorkspace::attempt(hooks, [&](PlayerWorkspace& workspace) {
        Playback<recipe>(targets, count, size, workspace)
            .run(hooks != nullptr ? *hooks : weft_player_hooks());
    });
    return done ? WEFT_PLAYER_OK : WEFT_PLAYER_NO_MEMORY;
}

// A player's source fills each node's Params with these two. What is the same in every use of the
// node is then a constant, and the compiler drops the code that it makes dead.

template <class T, class Params>
__attribute__((always_inline)) inline void fix(Params& params, std::size_t offset, const T& value) {
    __builtin_memcpy(reinterpret_cast<Byte*>(&params) + offset, &value, sizeof(T));
}

template <class T, class Params>
__attribute__((always_inline)) inline void take(Params& params, std::size_t offset,
                                                const void* packed) {
    __builtin_memcpy(reinterpret_cast<Byte*>(&params) + offset,
                     static_cast<const Byte*>(packed) + offset, sizeof(T));
}

}  // namespace weft::pack
