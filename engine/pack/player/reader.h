// Reads the values of a pack, one after another.
#pragma once

#include "engine/pack/player/format.h"

namespace weft::pack {

/// A player's own bytes are sound, so it leaves out the checks.
enum class Trust { sound, checked };

template <Trust trust, Codings codings>
class Reader {
public:
    explicit Reader(Bytes bytes) : at_(bytes.begin), end_(bytes.end) {}

    /// Whether the bytes have been sound so far.
    bool ok() const { return trust == Trust::sound || !damaged_; }
    bool at_end() const { return at_ == end_; }

    /// Notes damage unless `condition` holds, and returns `ok()`.
    bool require(bool condition) {
        if constexpr (trust == Trust::checked) damaged_ = damaged_ || !condition;
        return ok();
    }

    unsigned byte() { return require(at_ != end_) ? *at_++ : 0; }

    std::uint64_t varint() {
        std::uint64_t value = 0;
        for (int shift = 0; require(shift < 64); shift += 7) {
            const std::uint64_t part = byte();
            value |= (part & 127) << shift;
            if (part < 128) break;
        }
        return value;
    }

    /// As an unsigned number that wraps round to the same sums.
    unsigned signed_varint() {
        const auto folded = unsigned(varint());
        return (folded >> 1) ^ (0 - (folded & 1));
    }

    /// A varint below `limit`, or 0 once there is damage.
    int below(std::ptrdiff_t limit) {
        const std::uint64_t value = varint();
        return require(value < std::uint64_t(limit) && value <= INT32_MAX) ? int(value) : 0;
    }

    /// Of things that take at least a byte each, so that damage cannot ask for much memory.
    int count() { return below(end_ - at_); }

    /// Writes `field_size(coding)` bytes. Lists get their items from `memory`.
    void field(Coding coding, Byte* to, Workspace& memory) {
        if (is<Coding::flag>(coding)) return put(to, Byte(byte()));
        if (coding == Coding::whole) return put(to, unsigned(varint()));
        if (coding == Coding::number) return put(to, number());
        if (is<Coding::color>(coding)) return color(to);
        const int items = count();
        // Every item fits in a Stop, but only images are long enough to mind the waste.
        const std::size_t item_size = is<Coding::samples>(coding) ? sizeof(Sample) : sizeof(Stop);
        Byte* memory_of_items = memory.scratch<Byte>(std::size_t(items) * item_size);
        put(to, memory_of_items);
        put(to + offsetof(List<Byte>, count), items);
        list(coding, items, memory_of_items);
    }

private:
    template <Coding wanted>
    static bool is(Coding coding) {
        return (codings & bit_of(wanted)) != 0 && coding == wanted;
    }

    template <class T>
    static void put(Byte* to, T value) {
        __builtin_memcpy(to, static_cast<const void*>(&value), sizeof(T));
    }

    float number() {
        const int tag = int(byte());
        if (tag < Tag::integer) return float(tag) / 100;
        if (tag < Tag::fraction) return float(tag - Tag::integer + 2);
        if (tag < Tag::bits) {
            const float size = float(int(varint())) / divisors[(tag - Tag::fraction) >> 1];
            return (tag & 1) != 0 ? -size : size;
        }
        unsigned bits = 0;
        for (int shift = 0; shift < 32; shift += 8) bits |= byte() << shift;
        return __builtin_bit_cast(float, bits);
    }

    void color(Byte* to) {
        const bool hex = require(at_ != end_) && *at_ == Tag::hex;
        if (hex) ++at_;
        for (int channel = 0; channel < 4; ++channel, to += sizeof(float)) {
            put(to, !hex ? number() : channel == alpha_channel ? 1 : float(int(byte())) / 255);
        }
    }

    void list(Coding coding, int items, Byte* to) {
        if (is<Coding::samples>(coding)) return samples(items, to);
        unsigned last = 0;
        unsigned before_last = 0;
        for (int item = 0; item < items; ++item) {
            if (is<Coding::code>(coding)) {
                *to++ = Byte(byte());
            } else if (is<Coding::outline>(coding)) {
                const unsigned word = before_last + signed_varint();
                before_last = last;
                last = word;
                put(to, std::uint16_t(word));
                to += sizeof(std::uint16_t);
            } else {
                put(to, number());
                to += sizeof(float);
            }
            if (is<Coding::points>(coding)) {
                put(to, number());
                to += sizeof(float);
            } else if (is<Coding::stops>(coding)) {
                color(to);
                to += sizeof(Color);
            }
        }
    }

    void samples(int items, Byte* to) {
        const bool deep = Depth(byte()) == Depth::fifteen_bits;
        unsigned level = 0;
        for (int item = 0; item < items; ++item, to += sizeof(Sample)) {
            level += byte();
            if (deep) level += byte() << 8;
            put(to, deep ? Sample(level & white) : sample_of_byte(level & 255));
        }
    }

    const Byte* at_;
    const Byte* end_;
    bool damaged_ = false;
};

}  // namespace weft::pack
