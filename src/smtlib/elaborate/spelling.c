#include "smtlib/elaborate/spelling.h"

#include <stdbool.h>
#include <string.h>

typedef struct {
    const char *at, *end;
} word;

static bool alike(char left, char right)
{
    bool letter = (left | ' ') >= 'a' && (left | ' ') <= 'z';
    return letter ? (left | ' ') == (right | ' ') : left == right;
}

static word after(word whole, int skipped)
{
    return (word){whole.at + skipped, whole.end};
}

/* Recurses once for each slip, and at most two are allowed. */
static bool within_slips(word left, word right, size_t slips)
{
    while (left.at < left.end && right.at < right.end && alike(*left.at, *right.at)) {
        left.at++;
        right.at++;
    }
    size_t left_rest = (size_t)(left.end - left.at);
    size_t right_rest = (size_t)(right.end - right.at);
    if (left_rest == 0 || right_rest == 0)
        return left_rest + right_rest <= slips;
    if (slips == 0)
        return false;
    bool swapped = left_rest > 1 && right_rest > 1 && alike(left.at[0], right.at[1]) &&
                   alike(left.at[1], right.at[0]);
    return within_slips(after(left, 1), right, slips - 1) ||
           within_slips(left, after(right, 1), slips - 1) ||
           within_slips(after(left, 1), after(right, 1), slips - 1) ||
           (swapped && within_slips(after(left, 2), after(right, 2), slips - 1));
}

speller speller_for(const char *written, size_t length)
{
    size_t allowed = length < 2 ? 0 : length < 6 ? 1 : 2;
    return (speller){.written = written, .written_length = length, .allowed = allowed};
}

void speller_consider(speller *speller, const char *candidate, size_t length)
{
    word written = {speller->written, speller->written + speller->written_length};
    for (size_t slips = 0; slips + (speller->nearest != NULL) <= speller->allowed; slips++) {
        if (within_slips(written, (word){candidate, candidate + length}, slips)) {
            speller->allowed = slips;
            speller->nearest = candidate;
            speller->nearest_length = length;
        }
    }
}

void speller_consider_words(speller *speller, const char *words)
{
    while (*words) {
        size_t length = strcspn(words, " ");
        speller_consider(speller, words, length);
        words += length + (words[length] == ' ');
    }
}
