#include "smtlib/read/unicode.h"

unsigned utf8_length(char first)
{
    unsigned char byte = (unsigned char)first;
    if (byte < 0x80)
        return 1;
    if (byte < 0xc2 || byte > 0xf4)
        return 0;
    return byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
}

unsigned utf8_read(const char *bytes, size_t available, uint32_t *code_point)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned length = utf8_length(bytes[0]);
    if (length == 0 || length > available)
        return 0;
    uint32_t code = (unsigned char)bytes[0] & (0xffU >> length);
    for (unsigned i = 1; i < length; i++) {
        if (!utf8_continues(bytes[i]))
            return 0;
        code = code << 6 | ((unsigned char)bytes[i] & 0x3f);
    }
    if (code < least[length] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
        return 0;
    *code_point = code;
    return length;
}

char *utf8_write(char *out, uint32_t code_point)
{
    static const uint32_t lead[] = {0, 0xc0, 0xe0, 0xf0};
    unsigned more = code_point < 0x80 ? 0 : code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
    *out++ = (char)(lead[more] | code_point >> 6 * more);
    while (more-- > 0)
        *out++ = (char)(0x80 | (code_point >> 6 * more & 0x3f));
    return out;
}
