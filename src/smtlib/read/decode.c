#include "smtlib/read/decode.h"

#include <string.h>

enum { BYTE_ORDER_MARK = 0xfeff, REPLACEMENT = 0xfffd };

static uint32_t from_windows_1252(unsigned char byte)
{
    static const uint16_t upper[32] = {
        0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021, 0x2c6,  0x2030, 0x160,
        0x2039, 0x152,  0x8d,   0x17d,  0x8f,   0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    return byte >= 0x80 && byte < 0xa0 ? upper[byte - 0x80] : byte;
}

static const char *compression_format(const char *start, size_t length)
{
    static const struct {
        char magic[5], name[6];
    } formats[] = {{"\x1f\x8b", "gzip"}, {"BZh", "bzip2"},     {"\xfd\x37zX", "xz"},
                   {"PK\3\4", "zip"},    {"7z\xbc\xaf", "7z"}, {"\x28\xb5\x2f\xfd", "zstd"}};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        size_t size = strlen(formats[i].magic);
        if (size <= length && memcmp(start, formats[i].magic, size) == 0)
            return formats[i].name;
    }
    return NULL;
}

/* A script starts with a mark or with ASCII, whose zero bytes show the width and the order. */
static void detect(decoder *decoder)
{
    const char *start = decoder->held;
    size_t length = decoder->held_count;
    decoder->format = compression_format(start, length);
    decoder->unit = 1;
    if (length < 2)
        return;
    decoder->big_endian = start[0] == 0 || memcmp(start, "\xfe\xff", 2) == 0;
    if (!decoder->big_endian && start[1] != 0 && memcmp(start, "\xff\xfe", 2) != 0)
        return;
    const char *high = decoder->big_endian ? start : start + 2;
    decoder->unit = length == 4 && high[0] == 0 && high[1] == 0 ? 4 : 2;
}

static uint32_t held_unit(const decoder *decoder, unsigned offset)
{
    uint32_t unit = 0;
    for (unsigned i = 0; i < decoder->unit; i++) {
        unsigned place = decoder->big_endian ? i : decoder->unit - 1 - i;
        unit = unit << 8 | (unsigned char)decoder->held[offset + place];
    }
    return unit;
}

/* Each of these two returns how many held bytes make the next character; 0 if more are needed. */
static unsigned take_narrow(const decoder *decoder, bool last, uint32_t *code)
{
    unsigned count = decoder->held_count;
    unsigned length = utf8_read(decoder->held, count, code);
    if (length > 0)
        return length;
    if (!last && count < utf8_length(decoder->held[0]) &&
        (count == 1 || utf8_continues(decoder->held[count - 1])))
        return 0;
    *code = from_windows_1252((unsigned char)decoder->held[0]);
    return 1;
}

static unsigned take_wide(const decoder *decoder, bool last, uint32_t *code)
{
    *code = REPLACEMENT;
    if (decoder->held_count < decoder->unit)
        return last ? decoder->held_count : 0;
    uint32_t unit = held_unit(decoder, 0);
    if (decoder->unit == 2 && (unit & 0xfc00) == 0xd800) {
        if (decoder->held_count < 4)
            return last ? decoder->held_count : 0;
        uint32_t low = held_unit(decoder, 2);
        if ((low & 0xfc00) == 0xdc00) {
            *code = 0x10000 + ((unit & 0x3ff) << 10 | (low & 0x3ff));
            return 4;
        }
    }
    if (unit < 0xd800 || (unit >= 0xe000 && unit <= 0x10ffff))
        *code = unit;
    return decoder->unit;
}

static char *emit(decoder *decoder, uint32_t code, char *out)
{
    bool dropped =
        (code == '\n' && decoder->after_return) || (code == BYTE_ORDER_MARK && !decoder->started);
    decoder->started = true;
    decoder->after_return = code == '\r';
    return dropped ? out : utf8_write(out, code == '\r' ? '\n' : code);
}

/* Whoever has closed a command or typed a line is waiting, and may send no more. */
static bool can_detect(const decoder *decoder)
{
    char newest = decoder->held[decoder->held_count - 1];
    return decoder->held_count == UTF8_LONGEST || newest == ')' ||
           (newest == '\n' && decoder->held_count > 1);
}

static char *drain(decoder *decoder, bool last, char *out)
{
    if (decoder->unit == 0) {
        if (!last && !can_detect(decoder))
            return out;
        detect(decoder);
    }
    while (decoder->held_count > 0 && !decoder->format) {
        uint32_t code = 0;
        unsigned taken = (decoder->unit == 1 ? take_narrow : take_wide)(decoder, last, &code);
        if (taken == 0)
            break;
        decoder->held_count -= taken;
        memmove(decoder->held, decoder->held + taken, decoder->held_count);
        out = emit(decoder, code, out);
    }
    return out;
}

/* A length of ASCII without carriage returns, which needs no change. Found eight at a time. */
static size_t plain_prefix(const char *bytes, size_t length)
{
    const uint64_t ones = UINT64_MAX / 0xff;
    size_t plain = 0;
    for (uint64_t word = 0; plain + sizeof word <= length; plain += sizeof word) {
        memcpy(&word, bytes + plain, sizeof word);
        if ((word | ((word ^ ones * '\r') - ones)) & ones * 0x80)
            break;
    }
    while (plain < length && (unsigned char)bytes[plain] < 0x80 && bytes[plain] != '\r')
        plain++;
    return plain;
}

char *decode(decoder *decoder, const char *bytes, size_t length, bool last, char *out)
{
    for (size_t done = 0; done < length && !decoder->format;) {
        if (decoder->unit == 1 && decoder->held_count == 0 && !decoder->after_return) {
            size_t plain = plain_prefix(bytes + done, length - done);
            memcpy(out, bytes + done, plain);
            out += plain;
            done += plain;
        }
        if (done < length) {
            decoder->held[decoder->held_count++] = bytes[done++];
            out = drain(decoder, false, out);
        }
    }
    return last ? drain(decoder, true, out) : out;
}
