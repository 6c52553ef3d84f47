#!/bin/sh
# Runs copse, and respells each element (as @U_0 U) as U!val!0, which Why3 1.5 can read.
"$@" | sed -E 's/\(as @([^ ]+)_([0-9]+) ([^ ()]+|\([^()]*\))\)/\1!val!\2/g'
