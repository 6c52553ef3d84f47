#include "util/gmp_guard.h"
